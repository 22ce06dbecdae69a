import { createState } from '@rx-facade/js'
import { groupBy, sum } from '@rx-facade/js/entities'
import fc from 'fast-check'
import { numberedRows, openCollection, startChange } from '../../../../tests/support/entities'
import { settings } from '../../../../tests/support/entities-model'
import { captureErrors, record } from '../../../../tests/support/observe'

const errors = captureErrors()
const votesOf = ({ votes }) => votes
const keyOf = ({ key }) => key
const withVotes = (values) => values.map((votes, id) => ({ id, votes }))

describe('groupBy', () => {
  it('lists the keys that have rows, sorted, and leaves out a row without one', () => {
    const keys = ['b', 10, undefined, '10', 9, null, '__proto__', 'B', '', 0]
    const { issues } = openCollection(keys.map((key, id) => ({ id, key })))
    const lists = record(groupBy(issues, keyOf).keys)
    issues.upsert({ id: 'other', key: 9 })
    issues.update([0, 1], { key: undefined })
    expect(lists).toEqual([
      [0, 9, 10, '', '10', 'B', '__proto__', 'b'],
      [0, 9, '', '10', 'B', '__proto__'],
    ])
  })

  it('gives the ids, size and sum of a group, also before it has rows and with pending changes', () => {
    const { issues } = openCollection()
    const groups = groupBy(issues, keyOf, (a, b) => b.votes - a.votes)
    const seen = [groups.ids('a'), groups.size('a'), groups.sum('a', votesOf)].map((view) => record(view))
    issues.update([0, 2], { key: 'a' })
    const { fail } = startChange(issues, (list) => list.update(1, { key: 'a', votes: 5 }))
    fail()
    expect(seen).toEqual([
      [[], [0, 2], [1, 0, 2], [0, 2]],
      [0, 2, 3, 2],
      [0, 5, 0],
    ])
  })

  it('asks only about the row that changed, and visits only its groups', () => {
    const { issues } = openCollection(numberedRows(1000).map((row) => ({ ...row, key: row.id % 10 })))
    const [askKey, askVotes] = [jest.fn(keyOf), jest.fn(votesOf)]
    const groups = groupBy(issues, askKey)
    const sums = groups.keys.get().map((key) => record(groups.sum(key, askVotes)))
    jest.clearAllMocks()
    issues.update(13, { votes: 2 })
    issues.update(13, { key: 4 })
    issues.move(13, 0)
    expect([askKey.mock.calls.length, askVotes.mock.calls.length]).toEqual([2, 2])
    expect(sums.slice(2, 6)).toEqual([[0], [0, 2, 0], [0, 2], [0]])
  })

  it('follows a keyOf that a state holds', () => {
    const { issues } = openCollection()
    const divisor = createState(2)
    const groups = groupBy(
      issues,
      divisor.select(
        (divisor) =>
          ({ id }) =>
            id % divisor,
      ),
    )
    const [keys, ids] = [record(groups.keys), record(groups.ids(0))]
    divisor.set(3)
    expect([keys, ids]).toEqual([
      [
        [0, 1],
        [0, 1, 2],
      ],
      [[0, 2], [0]],
    ])
  })

  it('reports a key of another type, and is right again when it has gone', () => {
    const { issues } = openCollection([{ id: 0, key: 'a' }])
    const sizes = record(groupBy(issues, keyOf).size('a'))
    issues.upsert([
      { id: 1, key: 'a' },
      { id: 2, key: true },
    ])
    issues.update(2, { key: 'a' })
    expect([sizes, errors.map(String)]).toEqual([
      [1, 3],
      ['TypeError: groupBy() needs a string or a finite number as key, but got a boolean.'],
    ])
  })
})

describe('sum', () => {
  it.each([[0.1], [1e17], [NaN], [undefined], [Infinity], [-Infinity], [Number.MAX_VALUE]])(
    'keeps no trace of %p',
    (votes) => {
      const { issues } = openCollection(withVotes([0.2, 0.1]))
      const totals = record(sum(issues, votesOf))
      issues.upsert([
        { id: 'a', votes },
        { id: 'b', votes },
      ])
      issues.remove(['a', 'b'])
      issues.remove(0)
      issues.remove(1)
      expect(totals).toEqual([0.2 + 0.1, votes + votes + 0.2 + 0.1, 0.2 + 0.1, 0.1, 0])
    },
  )

  it('is the nearest number to the exact sum, whatever came before', () => {
    const term = fc.tuple(fc.integer({ min: -3, max: 3 }), fc.constantFrom(0, 1, 52, 53, 54, 105, 106, 107))
    const terms = fc.array(term.map(([digits, power]) => digits * 2 ** power))
    fc.assert(
      fc.property(fc.array(terms), (lists) => {
        const { issues } = openCollection([])
        const total = sum(issues, votesOf)
        for (const values of lists) {
          issues.setAll(withVotes(values))
          expect(total.get()).toBe(Number(values.reduce((sum, value) => sum + BigInt(value), 0n)))
        }
      }),
      settings(300),
    )
  })

  it('follows a valueOf that a state holds, and recovers from one that throws', () => {
    const { issues } = openCollection([{ id: 0, price: { net: 2 } }])
    const rate = createState(1)
    const totals = record(
      sum(
        issues,
        rate.select(
          (rate) =>
            ({ price }) =>
              price.net * rate,
        ),
      ),
    )
    rate.set(2)
    issues.upsert([{ id: 1, price: { net: 1 } }, { id: 2 }])
    issues.remove(2)
    expect([totals, errors.length]).toEqual([[2, 4, 6], 1])
  })
})

it.each([
  [(issues) => groupBy(issues.all, keyOf), 'groupBy() needs what collection() returns'],
  [(issues) => groupBy(issues, 'key'), 'groupBy() needs a function as keyOf, but got a string.'],
  [(issues) => groupBy(issues, keyOf, 1), 'groupBy() needs a function as compare, but got 1.'],
  [(issues) => groupBy(issues, keyOf).size(), 'groupBy() needs a string or a finite number as key'],
  [(issues) => sum(issues, 'votes'), 'sum() needs a function as valueOf, but got a string.'],
  [() => sum([], votesOf), 'sum() needs what collection() returns'],
])('refuses %s', (misuse, message) => {
  expect(() => misuse(openCollection().issues)).toThrow(message)
})
