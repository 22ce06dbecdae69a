import fc from 'fast-check'
import { openCollection } from '../../../../tests/support/entities'
import { idsOf, settings } from '../../../../tests/support/entities-model'
import { record } from '../../../../tests/support/observe'

const all = () => true
const byN = (a, b) => b.n - a.n

const CARELESS = [
  byN,
  (a, b) => b.n - a.n || b.m - a.m,
  (a, b) => (a.n < b.n ? 1 : -1),
  (a, b) => (a.n > b.n ? -1 : 1),
  (a, b) => (a.n <= b.n ? 1 : -1),
  (a, b) => (a.n < b.n ? 1 : a.n > b.n ? -1 : 0),
  (a, b) => (a.n > b.n ? -1 : a.n === b.n ? 0 : 1),
  (a, b) => (a.n < b.n ? 1 : a.n === b.n ? 0 : -1),
  (a, b) => (a.n < b.n ? 1 : 0),
  (a, b) => a.n < b.n,
]

it('is in order once a missing field has come', () => {
  const { issues } = openCollection([{ id: 1, n: 1 }, { id: 2 }, { id: 3, n: 3 }])
  const lists = record(issues.where(all, byN))
  issues.upsert({ id: 4, n: 4 })
  issues.update(2, { n: 2 })
  expect(lists.at(-1)).toEqual([4, 3, 2, 1])
})

it.each(CARELESS)(
  'is in order whenever the data is, and moves no row for another field, under %s',
  (compare) => {
    const row = fc.record({ id: fc.nat(59), n: fc.option(fc.nat(9), { nil: undefined, freq: 4 }) })
    const write = fc.tuple(fc.array(row, { maxLength: 80, size: 'max' }), fc.nat(59))
    const fewOrMany = fc.oneof(write, { weight: 5, arbitrary: fc.tuple(fc.tuple(row), fc.nat(59)) })
    fc.assert(
      fc.property(fc.array(fewOrMany, { maxLength: 12 }), fc.nat(10), (writes, mend) => {
        const { issues } = openCollection([])
        const lists = record(issues.where(all, compare))
        for (const [rows, id] of writes) {
          issues.upsert(rows)
          issues.remove(id)
          const count = lists.length
          for (const each of issues.ids.get().slice(0, 5)) issues.update(each, { title: `${count}` })
          issues.update(issues.ids.get(), { note: `${count}` })
          expect(lists).toHaveLength(count)
        }
        for (const { id } of issues.all.get().filter(({ n }) => n === undefined)) {
          if (mend === 10) issues.remove(id)
          else issues.update(id, { n: (mend + id) % 10 })
        }
        expect(lists.at(-1)).toEqual(idsOf([...issues.all.get()].sort(byN)))
      }),
      settings(40),
    )
  },
)

it.each([1, 32, 33, 100, 1000])(
  'adds, moves and removes a page of %d rows in about log n comparisons each',
  (count) => {
    const SIZE = 2 ** 14
    const rowAt = (id, seed = 0) => ({ id, n: Math.imul(id + seed, 0x9e3779b1) })
    const { issues } = openCollection(Array.from({ length: SIZE }, (_, id) => rowAt(id)))
    let comparisons = 0
    const ids = issues.where(all, (a, b) => (comparisons++, byN(a, b)))
    ids.subscribe()
    const page = (seed) => Array.from({ length: count }, (_, at) => rowAt(SIZE + at, seed))
    for (const [write, searches] of [
      [() => issues.upsert(page(0)), 2],
      [() => issues.upsert(page(SIZE)), 3],
      [() => issues.remove(idsOf(page(0))), 2],
    ]) {
      comparisons = 0
      write()
      expect(comparisons).toBeLessThan(count * searches * Math.log2(SIZE))
      expect(ids.get()).toEqual(idsOf([...issues.all.get()].sort(byN)))
    }
  },
)
