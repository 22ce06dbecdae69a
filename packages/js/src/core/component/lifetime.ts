import { Observable, Subscription, takeWhile } from 'rxjs'
import { handleError, type ErrorHandler } from '../errors/handler'
import { createScope, type Scope } from '../scope/create-scope'
import { findRepeated, isSameStream, type Call } from './repeats'

/**
 * Where a host is in its life. docs/architecture.md draws the moves between the phases.
 *
 * - `new`: not seen attached yet. Its constructor may be running.
 * - `connecting`: just attached. Its connect hook may be running.
 * - `leaving`: taken out of its place, and perhaps about to be put in another.
 * - `attached`, `away`: what {@link Lifetime.settle} makes of those two, within a microtask.
 * - `destroyed`: gone for good.
 */
type Phase = 'new' | 'connecting' | 'attached' | 'leaving' | 'away' | 'destroyed'

/** What a lifetime asks of its kind of host. The files in hosts/ answer. */
export interface HostKind {
  /** Tells the lifetime of any move that it has not heard of yet. */
  refresh?(): void
  /** Absent if streams simply run until the destroy hook. */
  isAttached?(): boolean
  /** Is told whether any stream, running or waiting, depends on where the host is. */
  track?(isNeeded: boolean): void
  /** Gives the stream to subscribe in place of the call's. */
  adapt?(call: Call): Observable<unknown>
}

/** A call's subscription, which runs only while the host is attached. */
interface Stream extends Call {
  start(): void
  pause(): void
  end(): void
}

/** Starts, pauses and ends a host's subscriptions as it comes and goes. */
export class Lifetime {
  phase: Phase = 'new'
  kind: HostKind = {}
  /** Counts the host's returns. A move is a return too. */
  stay = 0
  private streams = new Set<Stream>()
  private currentScope?: Scope = undefined
  private afterConstructor: (() => void)[] = []
  private isSettleDue = false

  constructor(
    /** Whether a removal pauses the streams. Otherwise it ends them. */
    readonly resumes: boolean,
    readonly onError?: ErrorHandler,
  ) {}

  /** The scope that new subscriptions join. */
  scope(): Scope {
    return (this.currentScope ||= createScope({ onError: this.onError }))
  }

  /** The host has been attached, and its connect hook is about to run or is running. */
  arrive(): void {
    this.enter('connecting')
    this.settleSoon()
    for (const stream of this.streams) {
      // What was subscribed before the hook began is not the hook's.
      if (stream.stay === this.stay) stream.line = undefined
      // The hook gets the chance to replace its own, so that they do not start twice.
      if (stream.line === undefined && this.kind.isAttached!()) stream.start()
    }
    if (this.streams.size) this.kind.track?.(true)
  }

  /** The host has been removed, or is being moved. */
  leave(): void {
    if (this.phase === 'connecting' || this.phase === 'attached') this.phase = 'leaving'
    this.settleSoon()
  }

  /** Starts, pauses or ends the streams to match where the host is now. */
  settle(): void {
    const isAttached = this.kind.isAttached?.() ?? true
    this.enter(isAttached ? 'attached' : this.phase === 'new' ? 'new' : 'away')
    if (this.phase === 'away' && !this.resumes) this.end()
    for (const stream of this.streams) stream[isAttached ? 'start' : 'pause']()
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
    this.afterConstructor.push(work)
    this.settleSoon()
  }

  /** The call's stream, made to follow the host. */
  follow(call: Call): Observable<unknown> {
    const source$ = this.kind.adapt?.(call) || call.source$
    if (!this.kind.isAttached) return source$
    return new Observable((subscriber) => {
      const isOneStay = call.method === 'untilDestroyed'
      let running: Subscription | undefined
      const end = (): void => subscriber.complete()
      this.add(subscriber, {
        ...call,
        end,
        start() {
          if (running) return
          // In place before the first value, which may lead back here or unsubscribe.
          subscriber.add((running = new Subscription()))
          running.add(
            // Lets a `take` downstream stop a synchronous source.
            (isOneStay ? source$.pipe(takeWhile(() => !subscriber.closed)) : source$).subscribe(
              (value) => subscriber.next(value),
              (error) => subscriber.error(error),
              end,
            ),
          )
        },
        pause: () => {
          const stopped = running
          running = undefined
          this.attempt(() => stopped?.unsubscribe())
          if (isOneStay && this.phase === 'away') end()
        },
      })
    })
  }

  private add(subscription: Subscription, added: Stream): void {
    const { streams, kind } = this
    const isAttached = kind.isAttached!()
    const earlier = findRepeated(streams, added)
    let stream = added
    // A feature has no listener to replay a value to, so the one that runs can go on.
    if (earlier?.method === 'justSubscribe' && isSameStream(earlier.source$, added.source$)) {
      stream = Object.assign(earlier, { stay: added.stay, line: added.line })
      added.end()
    } else {
      earlier?.end()
      streams.add(added)
      subscription.add(() => {
        streams.delete(added)
        if (kind.track && !streams.size) this.settleSoon()
      })
      if (isAttached && streams.size === 1) kind.track?.(true)
    }
    if (!isAttached || this.phase !== 'attached') this.settleSoon()
    // Without a connect name, a constructor may count on the first value.
    if (isAttached || (this.phase === 'new' && !this.resumes)) stream.start()
  }

  /** The one place where the phase changes to or from being attached. */
  enter(phase: Phase): void {
    if (this.phase === 'destroyed') return
    if ((this.phase === 'leaving' || this.phase === 'away') && phase !== 'away') this.stay++
    this.phase = phase
    for (const work of this.afterConstructor.splice(0)) this.attempt(work)
  }

  private settleSoon(): void {
    if (this.isSettleDue) return
    this.isSettleDue = true
    void Promise.resolve().then(() => {
      this.isSettleDue = false
      this.settle()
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
