// An immutable map from ids to items. A write copies one short path, and two versions are compared by skipping
// the branches that they share. It lives in memory only, so its shape and its hash are free to change.
import { rememberingPairs } from './remembering-pairs'
import type { RowId } from './types'

export interface Item {
  readonly id: RowId
}

/** An array of branches. At the full depth each is a bucket: one item, or an array of those whose hashes collide. */
export type Trie<T extends Item> = readonly (Trie<T> | T)[] | undefined
type Node = unknown[]

const BITS = 5
const WIDTH = 1 << BITS
const DEPTH = 3
const BUCKETS = 1 << (BITS * DEPTH)
const NONE: never[] = []

function scramble(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  return hash ^ (hash >>> 13)
}

/** Whole numbers that are close share a branch, which keeps the usual table dense. */
function bucketOf(id: RowId): number {
  if (Number.isInteger(id)) return (id as number) ^ scramble(Math.floor((id as number) / BUCKETS))
  const text = `${id}`
  let hash = 0
  for (let at = 0; at < text.length; at++)
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1) ^ (hash >>> 15)
  return scramble(hash)
}

const digit = (bucket: number, level: number): number =>
  (bucket >>> (BITS * (DEPTH - 1 - level))) & (WIDTH - 1)

const itemsOf = <T>(bucket: unknown): T[] => (Array.isArray(bucket) ? bucket : bucket ? [bucket as T] : NONE)

function findInBucket<T extends Item>(bucket: unknown, id: RowId): T | undefined {
  if (!Array.isArray(bucket)) return (bucket as T | undefined)?.id === id ? (bucket as T) : undefined
  for (const item of bucket) if (item.id === id) return item
}

export function findItem<T extends Item>(trie: Trie<T>, id: RowId): T | undefined {
  const bucket = bucketOf(id)
  for (let level = 0; trie && level < DEPTH; level++) trie = trie[digit(bucket, level)] as Trie<T>
  return findInBucket(trie, id)
}

/**
 * `draft` with `item` under `id`, or with nothing there. Nodes that `draft` shares with `base` are copied, and its
 * own are changed in place, so a run of writes copies each node once.
 */
export function putItem<T extends Item>(base: Trie<T>, draft: Trie<T>, id: RowId, item?: T): Trie<T> {
  return putBelow(base as Node, draft as Node, 0, bucketOf(id), id, item) as Trie<T>
}

function putBelow(
  base: Node | undefined,
  draft: Node | undefined,
  level: number,
  bucket: number,
  id: RowId,
  item: Item | undefined,
): Node | undefined {
  const node = !draft ? new Array(WIDTH) : draft === base ? draft.slice() : draft
  const at = digit(bucket, level)
  node[at] =
    level === DEPTH - 1
      ? putInBucket(node[at], id, item)
      : putBelow(base?.[at] as Node, node[at] as Node, level + 1, bucket, id, item)
  return item || node.some(Boolean) ? node : undefined
}

function putInBucket(bucket: unknown, id: RowId, item: Item | undefined): Item | Item[] | undefined {
  if (!bucket || (bucket as Item).id === id) return item
  const old = findInBucket(bucket, id)
  const items = itemsOf<Item>(bucket)
  // Unlike push, map and concat leave no spare room.
  if (item) return old ? items.map((each) => (each === old ? item : each)) : items.concat(item)
  const others = items.filter((each) => each !== old)
  return others.length > 1 ? others : others[0]
}

/** Tells each item that is not the same in both. */
export function compareTries<T extends Item>(
  before: Trie<T>,
  after: Trie<T>,
  tell: (old: T | undefined, item: T | undefined) => void,
  level = 0,
): void {
  if (before === after) return
  if (level < DEPTH) {
    for (let at = 0; at < WIDTH; at++) {
      if (before?.[at] !== after?.[at])
        compareTries(before?.[at] as Trie<T>, after?.[at] as Trie<T>, tell, level + 1)
    }
    return
  }
  const olds = itemsOf<T>(before)
  const items = itemsOf<T>(after)
  let kept = 0
  for (let at = 0; at < items.length; at++) {
    const item = items[at]!
    const old = olds[at] === item ? item : findInBucket<T>(olds, item.id)
    if (old) kept++
    if (old !== item) tell(old, item)
  }
  if (kept < olds.length) for (const old of olds) if (!findInBucket(items, old.id)) tell(old, undefined)
}

/**
 * Makes a function that lays one trie over another: an item with a counterpart is replaced by `combine` of the two.
 * Branches that are the same as in an earlier call give the same result, at no cost.
 */
export function createOverlay<T extends Item, U extends Item>(
  combine: (item: T, upper: U) => T,
): (trie: Trie<T>, upper: Trie<U>) => Trie<T> {
  const once = rememberingPairs<unknown>()
  function lay(node: Node | undefined, upper: Node | undefined, level: number): unknown {
    if (!node || !upper) return node
    if (level < DEPTH)
      return once(node, upper, () =>
        node.map((child, at) => lay(child as Node, upper[at] as Node, level + 1)),
      )
    const items = itemsOf<T>(node).map((item) => {
      const counterpart = findInBucket<U>(upper, item.id)
      return counterpart ? combine(item, counterpart) : item
    })
    return items.length > 1 ? items : items[0]
  }
  return (trie, upper) => lay(trie as Node, upper as Node, 0) as Trie<T>
}
