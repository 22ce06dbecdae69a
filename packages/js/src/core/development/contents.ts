import { listKeys } from '../../shared/development/list-keys'
import {
  attempt,
  chainOf,
  getPrototypeOf,
  GETTER,
  is,
  isArray,
  isInspectable,
  readField,
} from '../../shared/development/reflect'
import { hiddenRows } from '../../shared/development/states'

/** What an object holds, one level deep. */
export interface Contents {
  /** Absent where they are 0, 1, 2 and so on. */
  keys?: unknown[]
  values: unknown[]
  /** More than there are values, if some were left out. Infinite if they were not counted. */
  size: number
  /** How many keys had to be listed to find them. */
  listed?: number
  /** Set for an instance of a class with methods, which may have reasons of its own to change. */
  hasMethods?: boolean
}

type Kind = 'data' | 'instance' | 'Map' | 'Set' | 'Date' | 'opaque'

/** The key of each row of an entities value. */
export const ROWS = 'rows[…]'
/** The templates of React, Vue, Lit, Stencil and Preact are plain objects, which those frameworks write to. */
const TEMPLATE_MARKS = /* @__PURE__ */ new Set([
  '$$typeof',
  '__v_isVNode',
  '_$litType$',
  '_$litDirective$',
  '$elm$',
  '__k',
])
/** Vue's `markRaw`, as put on a component or another library's object. */
const VUE_RAW_MARK = '__v_skip'
/** Listing the keys of an object costs in proportion to their number, however few are wanted. */
const MANY_KEYS = 200

const kinds = /* @__PURE__ */ new WeakMap<object, Kind>()
const haveManyKeys = /* @__PURE__ */ new WeakSet<object>()

/** By what the prototypes hold, because `instanceof` fails across realms: iframes, and Jest. */
function classify(prototype: object): Kind {
  const chain = chainOf(prototype).filter(getPrototypeOf)
  const members = chain.flatMap((each) => Reflect.ownKeys(each))
  const tags = chain.map((each) => readField(each, Symbol.toStringTag))
  if (tags.includes('Map')) return 'Map'
  if (tags.includes('Set')) return 'Set'
  if (members.includes('setUTCFullYear')) return 'Date'
  // Promises, DOM nodes, Observables and their like are no data.
  const liveMembers: PropertyKey[] = [Symbol.toStringTag, 'addEventListener', 'subscribe', 'unsubscribe']
  if (members.some((key) => liveMembers.includes(key))) return 'opaque'
  return members.some((key) => key !== 'constructor') ? 'instance' : 'data'
}

function kindOf(object: object): Kind {
  const prototype = getPrototypeOf(object)
  if (!prototype) return 'data'
  if (!kinds.has(prototype)) kinds.set(prototype, classify(prototype))
  return kinds.get(prototype)!
}

/** Of a long list, the start and the end, which is where apps show and add rows. */
function pickEnds<T>(size: number, limit: number, at: (index: number) => T): T[] {
  const picked = []
  const count = Math.min(size, limit)
  for (let index = 0; index < count; index++)
    picked.push(at(index < count / 2 ? index : size - count + index))
  return picked
}

function readItems(array: unknown[], limit: number): Contents {
  const size = readField(array, 'length') as number
  const keys = size > limit ? pickEnds(size, limit, (index) => index) : undefined
  return { keys, values: pickEnds(size, limit, (index) => readField(array, index)), size }
}

/** Adds rows from one end of a collection's trie, which is arrays within arrays, until there are `limit`. */
function collectRows(node: unknown, limit: number, isFromEnd: boolean, rows: unknown[] = []): unknown[] {
  if (!isArray(node)) {
    if (node) rows.push((node as { row: unknown }).row)
    return rows
  }
  for (let index = 0; index < node.length && rows.length < limit; index++) {
    const child: unknown = node[isFromEnd ? node.length - 1 - index : index]
    if (child) collectRows(child, limit, isFromEnd, rows)
  }
  return rows
}

/** The trie's own nodes are out of users' reach, so only the rows are worth comparing. */
function readRows(trie: unknown, limit: number): Contents {
  const values = collectRows(trie, limit + 1, false)
  const size = values.length > limit ? Infinity : values.length
  if (size > limit) values.splice(limit / 2, Infinity, ...collectRows(trie, limit / 2, true).reverse())
  return { keys: values.map(() => ROWS), values, size }
}

function readEntries(
  object: object,
  { prototype }: MapConstructor | SetConstructor,
  limit: number,
): Contents {
  const [keys, values]: [unknown[], unknown[]] = [[], []]
  for (const [key, value] of Reflect.apply(prototype.entries, object, [])) {
    if (keys.length === limit) break
    keys.push(key)
    values.push(value)
  }
  return { keys, values, size: Reflect.get(prototype, 'size', object) }
}

function readFields(object: object, limit: number, hasMethods: boolean): Contents | undefined {
  if (limit < MANY_KEYS && haveManyKeys.has(object)) return { values: [], size: Infinity }
  const { keys: all, size, cost: listed } = listKeys(object)
  if (limit < MANY_KEYS && size > MANY_KEYS) {
    haveManyKeys.add(object)
    return { values: [], size: Infinity, listed }
  }
  const keys = all.length > limit ? pickEnds(all.length, limit, (index) => all[index]!) : all
  if (all.some((key) => TEMPLATE_MARKS.has(key)) || readField(object, VUE_RAW_MARK)) return
  return { keys, values: keys.map((key) => readField(object, key)), size, listed, hasMethods }
}

/** Up to `limit` of the things that a value holds. Nothing for a value that is not to be looked into. */
export function contentsOf(value: unknown, limit: number): Contents | undefined {
  if (!isInspectable(value)) return
  return attempt(() => {
    if (isArray(value)) return readItems(value, limit)
    if (hiddenRows.has(value)) return readRows(hiddenRows.get(value), limit)
    const kind = kindOf(value)
    if (kind === 'Map' || kind === 'Set') return readEntries(value, kind === 'Map' ? Map : Set, limit)
    if (kind === 'Date') return { keys: ['time'], values: [Date.prototype.getTime.call(value)], size: 1 }
    return kind === 'opaque' ? undefined : readFields(value, limit, kind === 'instance')
  })
}

/** Nothing if they are the same. Else the key whose value differs, in a list that is empty if the keys differ. */
export function findDifference(before: Contents, after: Contents): unknown[] | undefined {
  // An object that is now taken for a copy of a huge dictionary was not listed, and so may be the same as before.
  if (before.size !== after.size) return after.size === Infinity && !after.listed ? undefined : []
  for (let index = 0; index < before.values.length; index++) {
    if (before.keys && !is(before.keys[index], after.keys?.[index])) return []
    const old = before.values[index]
    // A lazy getter may put its result in its own place.
    if (old !== GETTER && !is(old, after.values[index])) return [before.keys ? before.keys[index] : index]
  }
}
