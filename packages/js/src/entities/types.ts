import type { ReadOnlyState, State } from '@rx-facade/js'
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
   * Tells a row that is older than the one held, as when a live feed has overtaken a reply. The writers
   * that take whole rows then keep the held one.
   */
  isStale?: (incoming: Row, held: Row) => boolean
}

type RowUpdate<Row> = Partial<Row> | null | undefined | ((row: Row) => Partial<Row> | null | undefined)

/** The writers of a collection. They work detached, and each takes a label last. */
export interface CollectionWriters<Row, Id extends RowId = DefaultId<Row>> {
  /** Replaces the row of the same id, in its place, or else appends it. A row of equal content is kept. */
  upsert(this: void, rowOrRows: Row | readonly Row[], label: string | undefined): void
  // Signatures of their own, so that `rows.forEach(issues.upsert)` compiles.
  upsert(this: void, rowOrRows: Row | readonly Row[]): void
  /** As `upsert`, but a row that is there keeps the fields that the new one lacks. Any other is added as it is. */
  merge(this: void, rowOrRows: Partial<Row> | readonly Partial<Row>[], label: string | undefined): void
  merge(this: void, rowOrRows: Partial<Row> | readonly Partial<Row>[]): void
  /** Puts rows at `index` in the list, or at the nearer end. A row that is there already is replaced, and moves. */
  insert(this: void, rowOrRows: Row | readonly Row[], index: number, label?: string): void
  /**
   * Puts `row` in the place of the row `id`, also under a new id. If that id is there already, one row is left. Pending
   * edits follow the row. Does nothing for a missing row.
   */
  replace(this: void, id: Id, row: Row, label?: string): void
  /** Replaces the whole list. Rows of equal content are kept. */
  setAll(this: void, rows: readonly Row[], label: string | undefined): void
  setAll(this: void, rows: readonly Row[]): void
  /** Removes the rows that exist. */
  remove(this: void, idOrIds: Id | readonly Id[], label: string | undefined): void
  remove(this: void, idOrIds: Id | readonly Id[]): void
  /** Moves a row so that it has `index` in the list, or is at the nearer end. Does nothing for a missing row. */
  move(this: void, id: Id, index: number, label?: string): void
  /** Merges a patch one level into each row, but cannot change its id. Does nothing for a missing row. */
  update(this: void, idOrIds: Id | readonly Id[], patchOrUpdater: RowUpdate<Row>, label?: string): void
}

/**
 * What {@link collection} returns. Its functions work detached. Its states include pending changes, and its writers
 * work on the rows without them.
 */
export interface Collection<Row, Id extends RowId = DefaultId<Row>> extends CollectionWriters<Row, Id> {
  /** The ids, in list order. An edit to a row is no news here. */
  readonly ids: ReadOnlyState<readonly Id[]>
  readonly size: ReadOnlyState<number>
  /** The rows, in list order. Built only when read, and then anew for each change. */
  readonly all: ReadOnlyState<readonly Row[]>
  /**
   * One row, or `undefined` while there is none. Its subscribers hear of no other row. Given a state of an id, it
   * follows that state.
   */
  row(this: void, id: Id | ReadOnlyState<Id | null | undefined>): ReadOnlyState<Row | undefined>
  /**
   * One row, as a writable state. Throws if the row is missing. Once it is removed, the state keeps its last value and
   * its writes do nothing, until the row is back.
   */
  nest(this: void, id: Id): State<Row>
  /** Whether an optimistic change to a row is under way. */
  isPending(this: void, id: Id): ReadOnlyState<boolean>
  /**
   * The ids of the rows that pass `test`, sorted by `compare` and then in list order. Only rows that have changed are
   * tested, so both must be pure. To filter or sort by something that changes, pass a state that holds the function.
   */
  where(
    this: void,
    test: ValueOrState<(row: Row) => unknown>,
    compare?: ValueOrState<((a: Row, b: Row) => number) | undefined>,
  ): ReadOnlyState<readonly Id[]>

  /**
   * When subscribed, runs `change` once, and shows what it did while `request` runs, without writing it to the state.
   * When the request completes, the change is written, and in the same batch `save` may correct it from the last value.
   * Failure or unsubscribing lifts it. The request's values and its error pass on.
   *
   * @example
   * issues.optimistic((list) => list.insert(draft, 0), api.create(draft), (list, saved) => list.replace(draft.id, saved))
   */
  optimistic<Request extends ObservableInput<unknown>>(
    this: void,
    change: (list: CollectionWriters<Row, Id>) => void,
    request: Request,
    save?: (list: CollectionWriters<Row, Id>, reply: ObservedValueOf<Request>) => void,
  ): Observable<ObservedValueOf<Request>>
  /**
   * The short form, for a patch to one row. Success writes the row that the request gives, or else the patch. An edit
   * whose row goes missing, as in a reset, writes nothing.
   */
  optimistic<Request extends ObservableInput<unknown>>(
    this: void,
    id: Id,
    patch: Partial<Row>,
    request: Request,
    label?: string,
  ): Observable<ObservedValueOf<Request>>
}

/** What {@link groupBy} returns. Its functions work detached, also for a group that has no rows yet. */
export interface Groups<Row, Key extends string | number, Id extends RowId = DefaultId<Row>> {
  /** The keys of the groups that have rows, sorted: numbers by value, and then text by code unit. */
  readonly keys: ReadOnlyState<readonly Key[]>
  /** A group's ids, sorted by `compare` and then in list order. */
  ids(this: void, key: Key): ReadOnlyState<readonly Id[]>
  size(this: void, key: Key): ReadOnlyState<number>
  /** As {@link sum}, for one group. */
  sum(this: void, key: Key, valueOf: ValueOrState<(row: Row) => number>): ReadOnlyState<number>
}

/** What {@link mountEach} returns. */
export interface RowFacades<Child, Id extends RowId = RowId> {
  /** Runs the children while it has subscribers. Emits nothing. */
  readonly features$: Observable<never>
  /** A row's instance, the same for as long as the row stays. Undefined for a missing row. Works detached. */
  get(this: void, id: Id): Child | undefined
}
