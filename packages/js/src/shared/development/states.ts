// What the checks know of a state, whichever entry or copy of the library they run in.
import { pageWide } from '../page-wide'
import { describeValue, isInspectable, readField } from './reflect'
import { warnOnce } from './warn'

/** The part of a cell that says where it lies. */
export interface Place {
  sources: Place[]
  key: unknown
  compute?: unknown
  value: unknown
}

export interface Root {
  name?: string
  /** What is warned about once: the root, or the facade whose instances all have this name. */
  subject: object
  /** Set if a custom `merge` decides what a patch means. */
  hasOwnMerge?: boolean
  isFromStream?: boolean
}

/** A state that a default build made is not among them. */
export const roots = /* @__PURE__ */ pageWide('roots', /* @__PURE__ */ new WeakMap<Place, Root>())

export const unwatched = /* @__PURE__ */ pageWide('unwatched', /* @__PURE__ */ new WeakSet<Place>())

export const hiddenRows = /* @__PURE__ */ pageWide(
  'hidden rows',
  /* @__PURE__ */ new WeakMap<object, unknown>(),
)

export function cellOf(state: unknown): Place | undefined {
  const isState = isInspectable(state) && typeof readField(state, 'graphId') === 'symbol'
  return isState ? (state as { cell: Place }).cell : undefined
}

/** The root behind a cell's first source, or the furthest that `steps` reach. */
export function topOf(cell: Place, steps = Infinity): Place {
  while (cell.sources[0] && steps--) cell = cell.sources[0]
  return cell
}

/** For a state that the library keeps for itself. What it holds is watched elsewhere, or is free to change. */
export function leaveUnwatched(state: unknown): void {
  const cell = cellOf(state)
  if (cell) unwatched.add(cell)
}

/** Lets changes be found in the rows of an entities value, which only a getter lists. */
export function revealRows(value: object, trie: unknown): void {
  hiddenRows.set(value, trie)
}

export function formatKey(key: unknown): string {
  if (typeof key !== 'string') return `[${Object(key) === key ? '…' : String(key)}]`
  return /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`
}

/** Such as `state "shop.user"`, or `a selection of state "shop"`. */
export function describeState(start: Place): string {
  let path = ''
  let prefix = ''
  let cell = start
  for (; cell.sources[0]; cell = cell.sources[0]) {
    if (cell.compute) prefix = 'a selection of '
    path = cell.compute ? '' : formatKey(cell.key) + path
  }
  const root = roots.get(cell)
  if (root?.name) return `${prefix}state "${root.name}${path}"`
  const kind = root?.isFromStream ? 'a state from toState()' : 'an unnamed state'
  return `${prefix}${path && `${path} of `}${kind} (${describeValue(cell.value)})`
}

/** Warns once for each topic and each state or facade. `message` gets the description of `cell`. */
export function warnAbout(cell: Place | undefined, topic: string, message: (state: string) => string): void {
  if (!cell) return warnOnce(undefined, topic, () => message('a stream'))
  const top = topOf(cell)
  const root = roots.get(top)
  const hint =
    !root || root.name || root.isFromStream ? '' : ' To name a state: createState(value, { name }).'
  warnOnce(root?.subject || top, topic, () => message(describeState(cell)) + hint)
}
