// The value that a state holds, and the way from it to its table and back.
import { revealRows } from '../shared/development/states'
import { ENTITIES_FORMAT, idKeyOf } from '../shared/entities'
import { pageWide } from '../shared/page-wide'
import { assertList, describeValue, type Row } from './rows'
import { createTable, listRows, type Table } from './table'
import type { Entities, IdKey, RowId } from './types'

type Value = Entities<Row, RowId>

/** The key under which a value hides its table. The number tells releases with unlike tables apart. */
const INDEX = '~index1'
interface Indexed {
  /** A function, so that what freezes, drafts or proxies a value in depth stops here. */
  [INDEX]?: () => { table: Table; owner: unknown }
}

const lazyRows: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: Indexed) {
    return listRows(this[INDEX]!().table)
  },
}

/** A plain object whose `rows` are listed only when they are read, so that making one costs next to nothing. */
export function valueOf(table: Table): Value {
  const owner = { entities: ENTITIES_FORMAT, idKey: table.idKey }
  DEV: revealRows(owner, table.root)
  // Before `rows`, so that a comparison key by key tells two values apart without listing either.
  Object.defineProperty(owner, INDEX, { value: () => ({ table, owner }), configurable: true })
  return Object.defineProperty(owner, 'rows', lazyRows) as Value
}

/** The idKey of what a collection's state holds. Throws if that is no entities value. */
export function requireIdKey(value: unknown): string {
  const idKey = idKeyOf(value)
  if (idKey !== undefined) return idKey
  const { entities: format } = Object(value)
  throw new TypeError(
    format > ENTITIES_FORMAT
      ? `collection() cannot read entities of format ${format}, which a later release made.`
      : `collection() needs a state that holds entities(), but it holds ${describeValue(value)}. ` +
          'If that was stored, migrate it with entities(rows).',
  )
}

/** The tables of the values that came as plain data: from JSON, storage or a copy. `/history` reads them too. */
const tablesOfCopies = /* @__PURE__ */ pageWide(INDEX, /* @__PURE__ */ new WeakMap<object, Table>())

function indexCopy(value: unknown): Table {
  const idKey = requireIdKey(value)
  const { rows } = value as Value
  assertList(rows, 'collection()')
  // `persist` leaves `undefined` in the place of a row that it could not store, and has reported that.
  const table = createTable(
    idKey,
    rows.filter((row) => row != null),
    'collection()',
  )
  tablesOfCopies.set(value as Value, table)
  return table
}

/** Undefined for any other value, and for a copy that no collection has read. */
export function findTable(value: unknown): Table | undefined {
  const getIndex = (value as Indexed | undefined)?.[INDEX]
  const index = getIndex?.()
  return index && index.owner === value ? index.table : tablesOfCopies.get(value as Value)
}

export const tableOf = (value: unknown): Table => findTable(value) || indexCopy(value)

/**
 * Rows with an `id`, as a value for a state. Read and write it through {@link collection}. Of two rows with one id,
 * the later is kept.
 *
 * @example
 * const state = createState({ issues: entities<Issue>() })
 */
export function entities<Row extends { id: RowId }>(rows?: readonly Row[]): Entities<Row, Row['id']>
/**
 * Rows that `idKey` identifies.
 *
 * @example
 * entities<Product, 'sku'>([], 'sku')
 */
export function entities<Row extends object, Key extends IdKey<Row> = IdKey<Row>>(
  rows: readonly Row[] | undefined,
  idKey: Key,
): Entities<Row, Extract<Row[Key], RowId>>
export function entities(rows: unknown = [], idKey: unknown = 'id'): unknown {
  assertList(rows, 'entities()')
  if (typeof idKey !== 'string') {
    throw new TypeError(`entities() needs the name of a key as idKey, but got ${describeValue(idKey)}.`)
  }
  return valueOf(createTable(idKey, rows, 'entities()'))
}
