import { pageWide } from '../../shared/page-wide'

/** Delivers one call of an event to its subscribers, or to those of them that `hears` names. */
type Deliver = (hears: (subscriber: object) => boolean) => void

/** What an event asks while features are starting. */
interface StartUp {
  /** How many features are yet to begin. */
  left: number
  /** Counts the beginnings and ends of features, so that what one feature does at a stretch has one turn. */
  turn: number
  calls: (() => void)[]
  noteSubscriber(subscriber: object): void
  /** Returns whether the call has to wait. */
  hold(deliver: Deliver): boolean
}

export const starting = /* @__PURE__ */ pageWide<{ now?: StartUp }>('start-up', {})

function createStartUp(): StartUp {
  const arrivals = new Map<object, { turn: number; earlierCalls: number }>()
  return {
    left: 0,
    turn: 0,
    calls: [],
    noteSubscriber(subscriber) {
      if (this.calls.length) arrivals.set(subscriber, { turn: this.turn, earlierCalls: this.calls.length })
    },
    hold(deliver) {
      const { turn, calls, left } = this
      const index = calls.length
      // A feature that fires `cancel`, and then subscribes to it, does not mean to cancel itself.
      const hears = (subscriber: object): boolean => {
        const arrival = arrivals.get(subscriber)
        return arrival?.turn !== turn || arrival.earlierCalls <= index
      }
      return (left > 0 || index > 0) && calls.push(() => deliver(hears)) > 0
    },
  }
}

/** Starts each feature. Events that they fire meanwhile wait until all have started, those of nested starts too. */
export function startTogether<T>(features: readonly T[], start: (feature: T) => void): void {
  const outer = starting.now
  if (!outer && features.length < 2) return features.forEach((feature) => start(feature))
  const startUp = (starting.now ||= createStartUp())
  const leftOutside = startUp.left
  try {
    features.forEach((feature, index) => {
      startUp.left = leftOutside + features.length - index - 1
      startUp.turn++
      start(feature)
    })
  } finally {
    startUp.left = leftOutside
    startUp.turn++
    starting.now = outer
    if (!outer) for (const call of startUp.calls) call()
  }
}
