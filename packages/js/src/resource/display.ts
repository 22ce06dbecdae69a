import { handleError, shallowEqual } from '@rx-facade/js'
import type { Observer } from 'rxjs'
import type { Resource } from './types'

/** Decides what a resource shows. Loads are numbered as they begin, and no answer follows a higher number's. */
export class Display<T> {
  private shown?: Resource<T>
  private newest = 0
  private answered = 0
  /** The first is being delivered. The rest were caused by it, and wait, so that nobody hears them out of order. */
  private deliveries: (() => void)[] = []

  constructor(private observer: Observer<Resource<T>>) {}

  get isLoading(): boolean {
    return this.shown?.status === 'loading'
  }

  /** Whether a subscriber is hearing of a success or a failure right now. */
  get isAnswering(): boolean {
    return this.deliveries.length > 0 && !this.isLoading
  }

  begin(): number {
    return ++this.newest
  }

  /** Shows `idle` if nothing has been shown. */
  open(): void {
    if (!this.shown) this.idle()
  }

  /** Drops what is shown and what waits to be, and tells nobody until `open` or the next load. */
  forget(): void {
    if (this.deliveries.splice(1).length || this.shown?.status !== 'idle') this.shown = undefined
  }

  close(): void {
    this.open()
    this.deliver(() => this.observer.complete())
  }

  idle(): void {
    this.answered = this.newest
    this.show('idle')
  }

  loading(): void {
    this.show('loading', this.shown?.data)
  }

  succeed(load: number, data: T): void {
    if (load < this.answered) return
    this.answered = load
    this.show(load === this.newest ? 'success' : 'loading', data)
  }

  fail(load: number, error: unknown): void {
    // The status belongs to the newest load, so nobody would see this failure there.
    if (load < this.newest) return handleError(error)
    this.answered = load
    this.show('error', this.shown?.data, error)
  }

  private show(status: Resource<T>['status'], data?: T, error?: unknown): void {
    // Every key is present, so that merging this into a state clears the last error.
    const resource = { status, data, error } as Resource<T>
    if (shallowEqual(resource, this.shown)) return
    this.shown = resource
    this.deliver(() => this.observer.next(resource))
  }

  private deliver(delivery: () => void): void {
    if (this.deliveries.push(delivery) > 1) return
    try {
      for (const next of this.deliveries) next()
    } finally {
      this.deliveries = []
    }
  }
}
