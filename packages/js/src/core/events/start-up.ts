import { pageWide } from '../../shared/page-wide'
import { graph, untracked } from '../state/graph'

/** Gives a value to one subscriber of an event. It also stands for that event. */
type Send = (subscriber: never, value: never) => void

/** A subscriber that came too late for the calls from `since` up to `until`. */
interface Latecomer {
  subscriber: unknown
  since: number
  until: number
}

/** Keeps the calls that are made while features start, for the features that subscribe after them. */
class StartUp {
  readonly calls: { send: Send; value: unknown }[] = []
  /** Where each event's calls begin and end. */
  private readonly ranges = new Map<Send, { first: number; last: number }>()
  private readonly latecomers = new Map<Send, Latecomer[]>()
  private lastMissed = 0
  /** The calls that one who subscribes now has missed. They end where its own feature began. */
  since = 0
  until = 0
  /** The graph's round in which the features start. In any other, a state's subscriber is reacting. */
  round = 0
  /** While latecomers catch up: new calls that must not overtake what they have missed. */
  private postponed?: (() => void)[]

  /** Returns whether the subscriber has calls to catch up on. */
  noteSubscriber(send: Send, subscriber: unknown): boolean {
    const { since, until, latecomers } = this
    const range = this.ranges.get(send)
    if (!range || range.last < since || range.first >= until) return false
    if (graph.round !== this.round && !this.postponed) return false
    if (!latecomers.has(send)) latecomers.set(send, [])
    latecomers.get(send)!.push({ subscriber, since, until })
    this.lastMissed = Math.max(this.lastMissed, range.last)
    return true
  }

  noteCall(send: Send, value: unknown): void {
    const last = this.calls.push({ send, value }) - 1
    this.ranges.set(send, { first: this.ranges.get(send)?.first ?? last, last })
  }

  /** Lets a new call through, once those before it have been heard. */
  fire(send: Send, emit: () => void): void {
    if (this.postponed && this.latecomers.has(send))
      return void this.postponed.push(() => this.fire(send, emit))
    this.catchUp()
    const { since } = this
    // What a listener subscribes in answer to this call has missed nothing.
    this.since = Infinity
    try {
      emit()
    } finally {
      this.since = since
    }
  }

  catchUp(): void {
    const { calls, latecomers, since, until } = this
    if (this.postponed || !latecomers.size) return
    const postponed: (() => void)[] = (this.postponed = [])
    const end = (this.until = calls.length)
    let index = end
    for (const send of latecomers.keys()) index = Math.min(index, this.ranges.get(send)!.first)
    try {
      for (; index < end && index <= this.lastMissed; index++) {
        const { send, value } = calls[index]!
        this.since = index + 1
        for (const late of latecomers.get(send) || []) {
          if (late.since <= index && index < late.until)
            untracked(() => send(late.subscriber as never, value as never))
        }
      }
    } finally {
      latecomers.clear()
      Object.assign(this, { since, until, lastMissed: 0, postponed: undefined })
    }
    for (const call of postponed) call()
  }
}

export const starting = /* @__PURE__ */ pageWide<{ now?: StartUp }>('start-up', {})

/** Starts each feature. Each also hears the events that those before it fired, nested starts included. */
export function startTogether<T>(features: readonly T[], start: (feature: T) => void): void {
  const outer = starting.now
  if (!outer && features.length < 2) return features.forEach((feature) => start(feature))
  const startUp = (starting.now ||= new StartUp())
  const { since, until, round, calls } = startUp
  // Features that are started in answer to something have missed nothing before it.
  startUp.since = graph.round === round ? Math.min(since, calls.length) : calls.length
  startUp.round = graph.round
  try {
    for (const feature of features) {
      startUp.until = calls.length
      start(feature)
    }
    startUp.catchUp()
  } finally {
    Object.assign(startUp, { since, until, round })
    starting.now = outer
  }
}
