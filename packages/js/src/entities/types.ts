import type { ReadOnlyState } from '@rx-facade/js'
import type { Observable, ObservableInput, ObservedValueOf } from 'rxjs'
import type { ValueOrState } from '../shared/as-state'

export type RowId = string | number

/** The keys that can identify a row. */
export type IdKey<Row> = { [K in keyof Row & string]-?: Row[K] extends RowId ? K : never }[keyof Row & string]

/** Rows in list order, as an immutable value. It is plain data: JSON, `persist` and DevTools see these fields. */
export interface Entities<Row, Id extends RowId = DefaultId<Row>> {
  /** The format number. */
  readonly entities: number
  readonly idKey: string
  readonly rows: readonly Row[]
  /** Never there. It carries the type of the ids. */
  readonly '~id'?: Id
}

export type DefaultId<Row> = Row extends { id: infer Id } ? (Id extends RowId ? Id : RowId) : RowId

/** The options of {@link collection}. */
export interface CollectionOptions<Row> {
  /**
   * Tells a row that is older than the one held, as when a live feed has overtaken a reply. `upsert`, `setAll` and
   * `optimistic` then keep the held row.
   */
  isStale?: (incoming: Row, held: Row) => boolean
}

type RowUpdate<Row> = Partial<Row> | null | undefined | ((row: Row) => Partial<Row> | null | undefined)

/** What {@link collection} returns. Its functions work detached, and each writer takes a label last. */
export interface Collection<Row, Id extends RowId = DefaultId<Row>> {
  /** The ids, in list order. An edit to a row is no news here. */
  readonly ids: ReadOnlyState<readonly Id[]>
  readonly size: ReadOnlyState<number>
  /** The rows, in list order. Built only when read, and then anew for each change. */
  readonly all: ReadOnlyState<readonly Row[]>
  /** One row, or `undefined` while there is none. Its subscribers hear of no other row. */
  row(this: void, id: Id): ReadOnlyState<Row | undefined>
  /**
   * The ids of the rows that pass `test`, sorted by `compare` and then in list order. Only rows that have changed are
   * tested, so both must be pure. To filter or sort by something that changes, pass a state that holds the function.
   */
  where(
    this: void,
    test: ValueOrState<(row: Row) => unknown>,
    compare?: ValueOrState<((a: Row, b: Row) => number) | undefined>,
  ): ReadOnlyState<readonly Id[]>

  /** Replaces the row of the same id, in its place, or else appends it. A row of equal content is kept. */
  upsert(this: void, rowOrRows: Row | readonly Row[], label: string | undefined): void
  // Signatures of their own, so that `rows.forEach(issues.upsert)` compiles.
  upsert(this: void, rowOrRows: Row | readonly Row[]): void
  /** Replaces the whole list. Rows of equal content are kept. */
  setAll(this: void, rows: readonly Row[], label: string | undefined): void
  setAll(this: void, rows: readonly Row[]): void
  /** Removes the rows that exist. */
  remove(this: void, idOrIds: Id | readonly Id[], label: string | undefined): void
  remove(this: void, idOrIds: Id | readonly Id[]): void
  /** Moves a row so that it has `index` in the list, or is at the nearer end. Does nothing for a missing row. */
  move(this: void, id: Id, index: number, label?: string): void
  /**
   * Merges a patch one level into a row, but cannot change its id. An updater gets the row without pending edits.
   * Does nothing for a missing row.
   */
  update(this: void, id: Id, patchOrUpdater: RowUpdate<Row>, label?: string): void
  /**
   * When subscribed, runs `request` and lays `patch` over the row meanwhile, without writing it to the state. Success
   * writes the row that the request gives, or else the patch. Failure or unsubscribing lifts this one patch. The
   * request's values and its error pass on. An edit whose row goes missing, as in a reset, writes nothing.
   */
  optimistic<Request extends ObservableInput<unknown>>(
    this: void,
    id: Id,
    patch: Partial<Row>,
    request: Request,
    label?: string,
  ): Observable<ObservedValueOf<Request>>
}
