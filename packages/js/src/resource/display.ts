import { handleError, shallowEqual } from '@rx-facade/js'
import type { Observer } from 'rxjs'
import type { Resource } from './types'

/** Decides what a resource shows. Loads are numbered as they begin, and no answer follows a higher number's. */
export class Display<T> {
  private shown?: Resource<T>
  /** Lags behind `shown` while deliveries wait. */
  private delivered?: Resource<T>
  private newest = 0
  private answered = 0
  /** The first is being delivered. The rest were caused by it, and wait, so that nobody hears them out of order. */
  private deliveries: (() => void)[] = []

  constructor(private observer: Observer<Resource<T>>) {}

  get isLoading(): boolean {
    return this.shown?.status === 'loading'
  }

  get hasFailed(): boolean {
    return this.shown?.status === 'error'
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
    if (!this.shown) this.show('idle')
  }

  /** Drops what is shown and what waits to be, and tells nobody until `open` or the next load. */
  forget(): void {
    this.deliveries.fill(() => {})
    this.shown = this.delivered?.status === 'idle' ? this.delivered : undefined
  }

  close(): void {
    this.open()
    this.deliver(() => this.observer.complete())
  }

  idle(): void {
    this.answered = this.begin()
    this.show('idle')
  }

  loading(load: number): void {
    if (load === this.newest) this.show('loading', this.shown?.data)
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
    this.deliver(() => this.observer.next((this.delivered = resource)))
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
