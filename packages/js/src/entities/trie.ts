// An immutable map from ids to items. A write copies one short path, and two versions are compared by skipping
// the branches that they share. It lives in memory only, so its shape and its hash are free to change.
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

/** A write looks one id up several times in a row. */
let lastId: RowId | undefined
let lastBucket = 0

/** Whole numbers that are close share a branch, which keeps the usual table dense. */
function bucketOf(id: RowId): number {
  if (Number.isInteger(id)) return (id as number) ^ scramble(Math.floor((id as number) / BUCKETS))
  if (id === lastId) return lastBucket
  const text = `${id}`
  let hash = 0
  for (let at = 0; at < text.length; at++)
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1) ^ (hash >>> 15)
  lastId = id
  return (lastBucket = scramble(hash))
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

/** For filling a trie that nothing shares yet, which is quicker. Returns the item that it has replaced. */
export function putInNew<T extends Item>(trie: Trie<T>, item: T): T | undefined {
  const bucket = bucketOf(item.id)
  let node = trie as Node
  for (let level = 0; level < DEPTH - 1; level++)
    node = (node[digit(bucket, level)] ||= new Array(WIDTH)) as Node
  const at = digit(bucket, DEPTH - 1)
  const others = node[at]
  node[at] = others ? putInBucket(others, item.id, item) : item
  return others ? findInBucket(others, item.id) : undefined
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

/** Tells each id whose item is not the same in both. */
export function compareTries<T extends Item>(
  before: Trie<T>,
  after: Trie<T>,
  tell: (id: RowId, item: T | undefined, old: T | undefined) => void,
  level = 0,
): void {
  if (before === after) return
  if (level < DEPTH) {
    for (let at = 0; at < WIDTH; at++) {
      const old = before?.[at] as Trie<T>
      const branch = after?.[at] as Trie<T>
      if (old !== branch) compareTries(old, branch, tell, level + 1)
    }
    return
  }
  // The usual case when a whole trie is listed.
  if (!before && !Array.isArray(after))
    return tell((after as Item | undefined)!.id, after as never, undefined)
  const olds = itemsOf<T>(before)
  const items = itemsOf<T>(after)
  let kept = 0
  for (let at = 0; at < items.length; at++) {
    const item = items[at]!
    const old = olds[at] === item ? item : findInBucket<T>(olds, item.id)
    if (old) kept++
    if (old !== item) tell(item.id, item, old)
  }
  if (kept < olds.length)
    for (const old of olds) if (!findInBucket(items, old.id)) tell(old.id, undefined, old)
}

/** A three-way merge. It visits only the branches that differ in all three, and leaves their items to `mergeItems`. */
export function mergeTries<T extends Item>(
  tries: Trie<T>[],
  mergeItems: (base: T[], winner: T[], other: T[]) => T[],
  level = 0,
): Trie<T> {
  const [base, winner, other] = tries
  if (base === other || winner === other) return winner
  if (base === winner) return other
  if (level === DEPTH) {
    const items = mergeItems(itemsOf(base), itemsOf(winner), itemsOf(other))
    return (items.length > 1 ? items : items[0]) as Trie<T>
  }
  const node = Array.from({ length: WIDTH }, (_, at) =>
    mergeTries(
      tries.map((trie) => trie && (trie[at] as Trie<T>)),
      mergeItems,
      level + 1,
    ),
  )
  return node.some(Boolean) ? node : undefined
}
