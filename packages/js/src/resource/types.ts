import type { Strategy } from '@rx-facade/js'
import type { Observable, ObservableInput } from 'rxjs'

/** What {@link resource} emits. While loading and after a failure, `data` is the last good answer. */
export type Resource<T> =
  | { status: 'idle'; data?: undefined; error?: undefined }
  | { status: 'loading'; data?: T; error?: undefined }
  | { status: 'success'; data: T; error?: undefined }
  | { status: 'error'; data?: T; error: unknown }

export type Loader<Q, T> = (query: Q, signal: AbortSignal) => ObservableInput<T>

// Keeps the cache out of inference: the loader alone types the data, and a cache of `unknown` serves any.
type CacheAccepting<T> = Pick<ResourceCache<[T][T extends unknown ? 0 : never]>, 'set'>

/** How a failed load is tried again. */
export interface RetryOptions {
  /** How many times to try after the first failure. */
  count: number
  /** The first wait, 500 by default. Each later wait is twice the last. */
  delayMs?: number
  /** The longest wait, 30,000 by default. */
  maxDelayMs?: number
  /** Picks the failures that are worth another try. By default, all. */
  when?: (error: unknown) => boolean
}

/** The options of {@link resource}. */
export interface ResourceOptions<Q, T> {
  /** What happens to a query that arrives during a load, as in `effect`. The default is `switch`. */
  strategy?: Strategy
  /** How many loads `merge` allows at once. Giving it implies `merge`. */
  concurrency?: number
  /** Tries a failed load again, with backoff. A number is the `count`. */
  retry?: number | RetryOptions
  /** Keeps answers and shares requests. The resource then follows the cache until it is unsubscribed. */
  cache?: CacheAccepting<T>
  /** The cache key of a query. By default, the query itself. */
  key?: (query: Q) => unknown
  /** Each value loads the last query again, even if it is cached. `strategy` decides about a load under way. */
  reload?: Observable<unknown>
  /** A query that fails this test is not loaded: the resource goes `idle` and drops its data. */
  when?: (query: Q) => boolean
}

/** The options of {@link createCache}. */
export interface CacheOptions {
  /** How long an answer is used, 60,000 by default. */
  ttlMs?: number
  /** How many answers are kept, 100 by default. The least recently used goes first. */
  maxEntries?: number
}

/** Answers by key. Keys are compared by content. All methods work detached. */
export interface ResourceCache<T> {
  /** The answer, or `undefined` if there is none or it has expired. */
  get(this: void, key: unknown): T | undefined
  /** Stores an answer, gives it to every resource that shows or awaits that key, and aborts the request for it. */
  set(this: void, key: unknown, value: T): void
  /** Forgets one key, or all. Every resource that shows or awaits a forgotten key loads it again. */
  invalidate(this: void, key?: unknown): void
  /**
   * For signing out. Forgets every answer, aborts every request, and makes every resource on this cache `idle`,
   * until its next query (even the same one), `reload` or invalidation.
   * What `createCache` returns always has it: that type is `Required<ResourceCache<T>>`.
   */
  clear?(this: void): void
}
