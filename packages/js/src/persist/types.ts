import type { ErrorHandler } from '@rx-facade/js'

/** Web Storage, or anything with the same methods. Each may return a promise. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>
  setItem(key: string, text: string): unknown
  /** Without it, a key that is to go is overwritten. */
  removeItem?(key: string): unknown
}

/** The options of {@link forget}, and the first two of {@link persist}. */
export interface StoragePlace {
  /** Where in the storage the state is kept. */
  key: string
  /**
   * `localStorage` by default. Pass a function, such as `() => sessionStorage`, for the browser's storage: a
   * server then keeps the state in memory, and a browser that blocks the storage does not throw.
   */
  storage?: PersistStorage | (() => PersistStorage | null | undefined)
}

export interface SchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined
}

/** A failure has `issues`. A success has a `value`, which is not used. */
export interface SchemaResult {
  readonly issues?: readonly SchemaIssue[] | undefined
}

/** As much of Standard Schema, version 1, as {@link persist} uses. Zod, Valibot and ArkType implement it. */
export interface StandardSchema {
  readonly '~standard': {
    readonly version: 1
    readonly validate: (value: unknown) => SchemaResult | PromiseLike<SchemaResult>
  }
}

/** The options of {@link persist}. */
export interface PersistOptions<T> extends StoragePlace {
  /** The version of the state's shape: a whole number, 1 by default. */
  version?: number
  /** Turns data of an older version into the current shape. What the key held before is version 0. */
  migrate?: (stored: unknown, fromVersion: number) => Partial<T> | PromiseLike<Partial<T>>
  /** The keys to store. Other keys are neither saved nor restored. */
  pick?: readonly (keyof T)[]
  /**
   * Checks stored data, once migrated and filled with new defaults. A function returns false or throws to refuse it.
   * A Standard Schema only checks: its output is not used.
   */
  validate?: ((stored: unknown) => boolean | PromiseLike<boolean>) | StandardSchema
  /** Brings in what other tabs save, as they save it. */
  syncTabs?: boolean
  /** How long a change waits for others before it is saved. By default only a burst of large saves waits. */
  delayMs?: number
  /** Receives this feature's errors, in place of the handler given to `setErrorHandler`. */
  onError?: ErrorHandler
}

export type PersistEvent = 'restored' | 'saved'

/** The options as the internals see them. */
export type Settings = PersistOptions<Record<PropertyKey, unknown>> & { version: number }
