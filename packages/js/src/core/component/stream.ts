import { Observable, Subscription } from 'rxjs'
import { noteWrapper } from '../../shared/development/check-listener'
import type { HostKind, Lifetime } from './lifetime'
import type { Call } from './repeats'

/** One call's subscription. It outlasts the pauses in which its source is not subscribed. */
export class Stream extends Subscription {
  running?: Subscription = undefined

  constructor(
    private readonly lifetime: Lifetime,
    public call: Call,
    private readonly next: (value: unknown) => void,
    private readonly error: (error: unknown) => void,
    readonly complete: () => void,
  ) {
    super()
  }

  start(): void {
    if (this.running || this.closed || this.lifetime.kind.skips?.(this.call)) return
    // Marked before the first value, which may lead back here, or stop the stream.
    this.running = Subscription.EMPTY
    const { kind } = this.lifetime
    if (kind.deliver && this.lifetime.phase === 'new') this.startThrough(kind)
    else this.listen(this.next)
  }

  pause(): void {
    const { running } = this
    this.running = undefined
    running?.unsubscribe()
  }

  override unsubscribe(): void {
    this.lifetime.forget(this)
    super.unsubscribe()
    this.pause()
  }

  private startThrough(kind: HostKind): void {
    kind.deliver!(() => this.listen((value) => kind.deliver!(() => this.next(value))))
  }

  private listen(next: (value: unknown) => void): void {
    const { method, source$ } = this.call
    const stoppable$ = method === 'untilDestroyed' ? this.tiedOn(source$) : source$
    const subscription = stoppable$.subscribe(next, this.error, this.complete)
    if (this.running === Subscription.EMPTY) this.running = subscription
    else subscription.unsubscribe()
  }

  /** Joins this subscription before it begins, so that a `take` downstream stops a synchronous source. */
  private tiedOn(source$: Observable<unknown>): Observable<unknown> {
    return new Observable((subscriber) => {
      this.add(subscriber)
      source$.subscribe(subscriber)
    })
  }
}

/** A call's source, made to follow the host. */
export function follow(lifetime: Lifetime, call: Call): Observable<unknown> {
  if (lifetime.kind.runsUntilDestroyed) return lifetime.kind.adapt?.(call) || call.source$
  if (call.method !== 'untilDestroyed') return new ScopedSource(lifetime, call)
  return new Observable((subscriber) => {
    const stream = new Stream(
      lifetime,
      call,
      (value) => subscriber.next(value),
      (error) => subscriber.error(error),
      () => subscriber.complete(),
    )
    subscriber.add(stream)
    lifetime.add(stream)
  })
}

/** For a scope alone, which passes three callbacks and guards them itself. That saves RxJS's costly wrapping. */
class ScopedSource extends Observable<unknown> {
  constructor(
    private readonly lifetime: Lifetime,
    private readonly call: Call,
  ) {
    super()
    DEV: noteWrapper(this, call.source$)
  }

  override subscribe(next?: unknown, error?: unknown, complete?: unknown): Subscription {
    const stream = new Stream(this.lifetime, this.call, next as never, error as never, complete as never)
    this.lifetime.add(stream)
    return stream
  }
}
