import type { ErrorHandler } from '@rx-facade/js'
import type { StandardSchema } from '../shared/standard-schema'

/** Web Storage, or anything with the same methods. Each may return a promise. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>
  setItem(key: string, text: string): unknown
  /** Without it, a key that is to go is overwritten. */
  removeItem?(key: string): unknown
}

/** The options of {@link forget} and {@link discard}. */
export interface KeyOptions {
  /** Where in the storage the state is kept. */
  key: string
  /**
   * `localStorage` by default. Pass a function, such as `() => sessionStorage`, for the browser's storage: a
   * server then keeps the state in memory, and a browser that blocks the storage does not throw.
   */
  storage?: PersistStorage | (() => PersistStorage | null | undefined)
}

/** The options of {@link persistJson}. */
export interface PersistJsonOptions<T> extends KeyOptions {
  /** The keys to store. Other keys are neither saved nor restored. */
  pick?: readonly (keyof T)[]
  /** The version of the state's shape: a whole number, 1 by default. */
  version?: number
  /** Turns data of an older version into the current shape. What the key held before is version 0. */
  migrate?: (stored: unknown, fromVersion: number) => Partial<T> | PromiseLike<Partial<T>>
  /**
   * Checks stored data, once migrated and filled with new defaults. A function returns false or throws to refuse it.
   * A Standard Schema only checks: for its defaults, coercions and fallbacks to apply, pass it as `parse`.
   */
  validate?: ((stored: unknown) => boolean | PromiseLike<boolean>) | StandardSchema
  /** Like `validate`, and after it, but its output is what is restored. A function throws to refuse the data. */
  parse?: ((stored: unknown) => Partial<T> | PromiseLike<Partial<T>>) | StandardSchema<Partial<T>>
  /** Brings in what other tabs save, as they save it. */
  syncTabs?: boolean
  /** Receives this feature's errors, in place of the handler given to `setErrorHandler`. */
  onError?: ErrorHandler
}

/** The options of {@link persist}. */
export interface PersistOptions<T> extends PersistJsonOptions<T> {
  /**
   * What becomes of a picked key that was written before the restore. By default it is merged with the stored value.
   * With `'keep'` it stays as it is.
   */
  beforeRestore?: 'merge' | 'keep'
  /** How long a change waits for others before it is saved. By default only a burst of large saves waits. */
  delayMs?: number
}

export type PersistEvent = 'restored' | 'saved'

/** The options as the internals see them. */
export type Settings = PersistOptions<Record<PropertyKey, unknown>> & { version: number }

/** The keys and indexes that lead to a value. */
export type Path = unknown[]
