import { handleError, shallowEqual } from '@rx-facade/js'
import type { Resource } from './types'

/** Decides what a resource shows. Loads are numbered as they begin, and no answer follows a higher number's. */
export class Display<T> {
  shown?: Resource<T>
  private newest = 0
  private answered = 0

  constructor(private emit: (resource: Resource<T>) => void) {}

  begin(): number {
    return ++this.newest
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
    if (!shallowEqual(resource, this.shown)) this.emit((this.shown = resource))
  }
}
