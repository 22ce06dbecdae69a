import type { Observable } from 'rxjs'
import { handleError, type ErrorHandler } from '../errors/handler'
import { startTogether } from '../events/start-up'
import { createScope, type Scope } from '../scope/create-scope'
import type { ConnectHook } from './connect-hook'
import { findRepeated, isSameStream, type Call } from './repeats'
import type { Stream } from './stream'

/**
 * Where a host is in its life.
 *
 * - `new`: not seen attached yet. Its constructor may be running. Goes on to `connecting` or `attached`.
 * - `connecting`: just attached, and its connect hook may be running. It is `attached` when that hook ends, or in a
 *   microtask.
 * - `attached`: in place. Its streams run.
 * - `leaving`: taken out of its place, with its streams still running. Unless it is put in another place, it is
 *   `away` in a microtask.
 * - `away`: removed. Its streams are paused, or have ended. It can be attached again.
 * - `destroyed`: gone for good. Every other phase can lead here.
 */
type Phase = 'new' | 'connecting' | 'attached' | 'leaving' | 'away' | 'destroyed'

/** What a lifetime asks of its kind of host. The files in hosts/ answer. */
export interface HostKind {
  /** Tells the lifetime of any move that it has not heard of yet. */
  refresh(): void
  isAttached(): boolean
  /** Set if streams never pause, and so need nothing but the scope. */
  runsUntilDestroyed?: boolean
  /** Set while a call may come from a run of the connect hook that began before the host was followed. */
  mayHaveReturned?: boolean
  /** Set if the host's constructor can pass for its first connect hook. */
  hidesConstructor?: boolean
  /** Is told whether any stream, running or waiting, depends on where the host is. */
  track?(isNeeded: boolean): void
  /** For a stream that starts while the host is `new`: runs the `work` of subscribing, or of passing on a value. */
  deliver?(work: () => void): void
  /** Whether a call is never to start on this host. */
  skips?(call: Call): boolean
  /** With `runsUntilDestroyed`: gives the stream that is subscribed in place of a call's source. */
  adapt?(call: Call): Observable<unknown>
  /** Throws if `bind` must not put this value in that field. */
  beforeAssign?(field: string, value: unknown): void
}

const unsettled: Lifetime[] = []

/** Starts, pauses and ends a host's subscriptions as it comes and goes. */
export class Lifetime {
  phase: Phase = 'new'
  kind!: HostKind
  /** Counts the host's returns. A move is a return too. */
  stay = 0
  private streams = new Set<Stream>()
  private currentScope?: Scope = undefined
  private afterConstructor?: (() => void)[] = undefined
  private isSettleDue = false

  constructor(
    /** Whether a removal pauses the streams. Otherwise it ends them. */
    readonly resumes: boolean,
    readonly hook: ConnectHook,
    readonly onError?: ErrorHandler,
  ) {}

  /** The scope that new subscriptions join. */
  scope(): Scope {
    return (this.currentScope ||= createScope({ onError: this.onError }))
  }

  /** Whether the host was attached when last heard of. */
  isInPlace(): boolean {
    return this.phase === 'connecting' || this.phase === 'attached'
  }

  /** The host has been attached, and its connect hook is about to run or is running. */
  arrive(): void {
    this.enter('connecting')
    this.settleSoon()
    if (!this.streams.size) return
    startTogether([...this.streams], (stream) => {
      // What was subscribed before the hook began is not the hook's.
      if (stream.call.stay === this.stay) stream.call.line = undefined
      // The hook gets the chance to replace its own, so that they do not start twice.
      if (stream.call.line === undefined && this.kind.isAttached()) stream.start()
    })
    this.kind.track?.(true)
  }

  /** The host has been removed, or is being moved. */
  leave(): void {
    if (this.isInPlace()) this.phase = 'leaving'
    this.settleSoon()
  }

  /** Starts, pauses or ends the streams to match where the host is now. */
  settle(): void {
    this.isSettleDue = false
    const isAttached = this.kind.isAttached()
    this.enter(isAttached ? 'attached' : this.phase === 'new' ? 'new' : 'away')
    if (this.phase === 'away' && !this.resumes) this.end()
    let idle: Stream[] | undefined
    for (const stream of this.streams) {
      if (!isAttached) this.stop(stream)
      else if (!stream.running) (idle ||= []).push(stream)
    }
    if (idle) startTogether(idle, (stream) => stream.start())
    this.kind.track?.(this.streams.size > 0)
  }

  /** Ends every subscription. The host can subscribe again. */
  end(): void {
    // In this order, so that what a `complete` callback subscribes does not outlive the host.
    this.currentScope?.destroy()
    if (this.phase !== 'destroyed') this.currentScope = undefined
  }

  /** Ends every subscription for good: later ones never start. */
  destroy(): void {
    this.phase = 'destroyed'
    this.scope().destroy()
  }

  /** Runs `work` once the host's constructor has surely returned, and its fields are in place. */
  whenConstructed(work: () => void): void {
    if (!this.afterConstructor?.push(work)) this.afterConstructor = [work]
    this.settleSoon()
  }

  /** Takes on a new stream, in place of any that it repeats. */
  add(added: Stream): void {
    const { streams, kind } = this
    const { call } = added
    const isAttached = kind.isAttached()
    const earlier = findRepeated(streams, call, this.hook)
    let stream = added
    // A feature has no listener to replay a value to, so the one that runs can go on.
    if (earlier && call.method === 'justSubscribe' && isSameStream(earlier.call.source$, call.source$)) {
      stream = Object.assign(earlier, { call })
      added.complete()
    } else {
      earlier?.complete()
      streams.add(added)
      if (isAttached && streams.size === 1) kind.track?.(true)
    }
    if (!isAttached || this.phase !== 'attached') this.settleSoon()
    // Without a connect name, a constructor may count on the first value.
    if (isAttached || (this.phase === 'new' && !this.resumes)) stream.start()
  }

  forget(stream: Stream): void {
    if (this.streams.delete(stream) && !this.streams.size && this.kind.track) this.settleSoon()
  }

  /** The one place where the phase changes to or from being attached. */
  enter(phase: Phase): void {
    if (this.phase === 'destroyed') return
    if ((this.phase === 'leaving' || this.phase === 'away') && phase !== 'away') {
      this.stay++
      for (const stream of this.streams) if (stream.call.restartsOnMove) stream.pause()
    }
    this.phase = phase
    const works = this.afterConstructor
    this.afterConstructor = undefined
    if (works) for (const work of works) this.attempt(work)
  }

  private stop(stream: Stream): void {
    if (this.phase === 'away' && stream.call.method === 'untilDestroyed') stream.complete()
    else this.attempt(() => stream.pause())
  }

  private settleSoon(): void {
    if (this.isSettleDue) return
    this.isSettleDue = true
    // One microtask serves a whole list of elements.
    if (unsettled.push(this) > 1) return
    void Promise.resolve().then(() => {
      for (const each of unsettled.splice(0)) if (each.isSettleDue) each.attempt(() => each.settle())
    })
  }

  private attempt(work: () => void): void {
    try {
      work()
    } catch (error) {
      handleError(error, this.onError)
    }
  }
}
