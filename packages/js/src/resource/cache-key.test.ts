import { createCache } from '@rx-facade/js/resource'
import { of } from 'rxjs'
import { mountResource } from '../../../../tests/support/resource'

const circular = { list: [] }
circular.list.push(circular)

it.each([
  [
    { a: 1, b: { c: 2, d: [3] } },
    { b: { d: [3], c: 2 }, a: 1 },
  ],
  [{ a: 1, b: undefined }, { a: 1 }],
  [Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
  [new Date(5), new Date(5)],
  [new Set([1, 2]), new Set([2, 1])],
  [new Map(Object.entries({ a: 1, b: 2 })), new Map(Object.entries({ b: 2, a: 1 }))],
  [new URLSearchParams('a=1&b=2'), new URLSearchParams('b=2&a=1')],
])('takes %p and %p for one key', (one, other) => {
  const cache = createCache()
  cache.set(one, 'hit')
  expect(cache.get(other)).toBe('hit')
})

it('keeps apart what only looks alike', () => {
  const keys = [
    ...[1, '1', 1n, [1], ['1'], new Set([1]), new Date(1), new Date(1).toJSON(), { 0: 1 }],
    ...[null, 'null', undefined, NaN, Infinity, '', [], {}, [[]], [null], [undefined], { a: null }],
    ...[[1, 2], [2, 1], ['1,2'], ['a', 'b'], ['a","b'], { a: 'b' }, new Map([['a', 'b']])],
    ...[JSON.parse('{"__proto__":1}'), new URLSearchParams('a=1&a=2'), new URLSearchParams('a=2&a=1')],
  ]
  const cache = createCache()
  keys.forEach((key, index) => cache.set(key, index))
  expect(keys.map(cache.get)).toEqual([...keys.keys()])
})

it.each([
  [{ pick: () => 1 }, 'a function'],
  [{ [Symbol('a')]: 1 }, 'a symbol'],
  [circular, 'a circular reference'],
  [[new Blob([])], 'an instance of Blob'],
])('shows an error for the query %p, and loads the next', (query, what) => {
  const { ask, shown } = mountResource(() => of('A'), { cache: createCache() })
  ask(query, 'a')
  expect(shown).toEqual(['idle', expect.stringContaining(`cannot hold ${what}`), 'loading', 'success A'])
})
