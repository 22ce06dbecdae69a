import { Subscription, type Observable } from 'rxjs'
import type { Display } from './display'
import type { Store } from './store'

/** What a load needs from its resource. */
export interface LoadHost<T> {
  store: Store<T>
  display: Display<T>
  /** The load of the last query, which may still be queued. */
  last?: Load<T>
}

/** Loads one query. While that is the last query, it loads again whenever its key is invalidated. */
export class Load<T> {
  /** `outdated` is running, on a request that began before the key was last invalidated. */
  private phase: 'queued' | 'running' | 'outdated' | 'resting' = 'queued'
  private id = 0
  /** Set while a request runs only to catch up with a reload. Gives that request up. */
  abandonCatchUp?: () => void

  constructor(
    private host: LoadHost<T>,
    readonly key: string,
    private request$: Observable<T>,
  ) {}

  get isResting(): boolean {
    return this.phase === 'resting'
  }

  get isQueued(): boolean {
    return this.phase === 'queued'
  }

  copy(key = this.key): Load<T> {
    return new Load(this.host, key, this.request$)
  }

  /** Keeps the display in step with the key until `following` ends. Sends nothing by itself. */
  follow(following: Subscription): void {
    const { store, display } = this.host
    this.id = display.begin()
    this.phase = 'resting'
    following.add(
      store.watch(this.key, (answer) => {
        if (answer) display.succeed(this.id, answer.value)
        else if (this.isResting) this.run(following, () => {})
        else this.phase = 'outdated'
      }),
    )
  }

  /** Loads, after `follow`, until `owner` ends. `isReload` passes over what is cached. */
  start(owner: Subscription, done: () => void, isReload: boolean): void {
    this.phase = 'running'
    if (isReload) this.host.store.reload(this.key)
    this.run(owner, done)
  }

  private run(owner: Subscription, done: () => void, isRepeat = false): void {
    const { store, display } = this.host
    if (owner.closed) return
    this.phase = 'running'
    // `loading` holds no error, so a failure that the next request follows at once would never be seen.
    if (!store.read(this.key) && !(isRepeat && display.hasFailed)) display.loading(this.id)
    // A subscriber may have left, or asked for something else, on hearing `loading`.
    if (owner.closed) return
    // Whatever it invalidated then, the request has yet to begin.
    this.phase = 'running'

    const runAgain = (): void => this.run(owner, done, true)
    const end = (showFailure?: () => void): void => {
      const wasOutdated = this.phase === 'outdated'
      this.phase = 'resting'
      this.abandonCatchUp = undefined
      showFailure?.()
      if (wasOutdated && this.isResting && this.host.last === this) {
        this.abandonCatchUp = done
        runAgain()
      } else done()
    }
    owner.add(
      store.load(this.key, this.request$, runAgain).subscribe({
        next: (data) => display.succeed(this.id, data),
        error: (error) => end(() => display.fail(this.id, error)),
        complete: end,
      }),
    )
  }
}
