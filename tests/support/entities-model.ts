// Random calls of a collection's writers, and what each does to a plain array.
import fc from 'fast-check'

export const settings = (runs) => ({
  seed: Number(process.env.SEED ?? 12),
  numRuns: Number(process.env.RUNS ?? runs),
})

// With ids that differ by a large power of two, which are likely to share a bucket.
export const IDS = [0, 1, 2, 3, 9, 2 ** 15, 2 ** 16, 2 ** 32, -1, 0.5, '0', '', 'a', '__proto__']
export const id = fc.constantFrom(...IDS)
export const value = fc.nat(3)
export const row = fc.record({ id, a: value, b: value }, { noNullPrototype: true })
export const patch = fc.record({ a: value, b: value }, { requiredKeys: [], noNullPrototype: true })
const crowd = value.map((step) =>
  Array.from({ length: 50 }, (_, at) => ({ id: at + 2, a: (at * step) % 4, b: 1 })),
)
const rows = fc.oneof({ arbitrary: fc.array(row, { maxLength: 8 }), weight: 4 }, crowd)
const ids = fc.array(id, { maxLength: 3 })
const index = fc.integer({ min: -1, max: 9 })

export const call = (name, ...args) => fc.tuple(fc.constant(name), ...args)
/** Every writer but `replace`, whose effect on pending edits a model may not want. */
export const write = fc.oneof(
  call('upsert', rows),
  call('setAll', rows),
  call('insert', rows, index),
  call(
    'merge',
    fc.array(fc.record({ id, a: value, b: value, c: value }, { noNullPrototype: true }), { maxLength: 3 }),
  ),
  call('update', fc.oneof(id, ids), patch),
  call('remove', ids),
  call('move', id, index),
)
export const anyWrite = fc.oneof({ arbitrary: write, weight: 7 }, call('replace', id, row))

export const idsOf = (list) => list.map(({ id }) => id)
const upsert = (list, rows) => [...new Map([...list, ...rows].map((row) => [row.id, row])).values()]
const remove = (list, ids) => list.filter((row) => !ids.includes(row.id))

function insert(list, rows, index) {
  const others = remove(list, idsOf(rows))
  others.splice(Math.max(0, index), 0, ...upsert([], rows))
  return others
}

export const onArray = {
  upsert,
  insert,
  remove,
  setAll: (_, rows) => upsert([], rows),
  merge: (list, rows) =>
    rows.reduce((list, row) => upsert(list, [{ ...list.find(({ id }) => id === row.id), ...row }]), list),
  update: (list, idOrIds, patch) =>
    list.map((row) => ([idOrIds].flat().includes(row.id) ? { ...row, ...patch } : row)),
  move: (list, id, index) =>
    insert(
      list,
      list.filter((row) => row.id === id),
      index,
    ),
  replace: (list, id, row) =>
    idsOf(list).includes(id)
      ? list.flatMap((each) => (each.id === id ? row : each.id === row.id ? [] : each))
      : list,
}
