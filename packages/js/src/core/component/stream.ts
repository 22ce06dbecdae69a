import { Observable, Subscription, takeWhile } from 'rxjs'
import type { Lifetime } from './lifetime'
import type { Call } from './repeats'

/** One call's subscription. It outlasts the pauses in which its source is not subscribed. */
export class Stream extends Subscription {
  private running?: Subscription = undefined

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
    if (this.running || this.closed) return
    const { call, next, error, complete } = this
    const { deliver } = this.lifetime.kind
    // In place before the first value, which may lead back here or unsubscribe.
    const running = (this.running = new Subscription())
    // Lets a `take` downstream stop a synchronous source.
    const source$ =
      call.method === 'untilDestroyed' ? call.source$.pipe(takeWhile(() => !this.closed)) : call.source$
    if (!deliver) return running.add(source$.subscribe(next, error, complete))
    const hear = (value: unknown): void => deliver(() => next(value), call)
    deliver(() => running.add(source$.subscribe(hear, error, complete)), call)
  }

  pause(): void {
    const { running } = this
    this.running = undefined
    running?.unsubscribe()
  }

  override unsubscribe(): void {
    super.unsubscribe()
    this.lifetime.forget(this)
    this.pause()
  }
}

/** A call's source, made to follow the host. */
export function follow(lifetime: Lifetime, call: Call): Observable<unknown> {
  if (!lifetime.kind.isAttached) return call.source$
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
  }

  override subscribe(next?: unknown, error?: unknown, complete?: unknown): Subscription {
    const stream = new Stream(this.lifetime, this.call, next as never, error as never, complete as never)
    this.lifetime.add(stream)
    return stream
  }
}
