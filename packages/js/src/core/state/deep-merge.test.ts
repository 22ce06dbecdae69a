import { createState, deepMerge } from '@rx-facade/js'

it('merges to any depth, and keeps the identity of untouched branches', () => {
  const current = { a: { b: { c: 1, d: 1 }, kept: {} } }
  const next = deepMerge(current, { a: { b: { c: 2 } } })
  expect(next).toEqual({ a: { b: { c: 2, d: 1 }, kept: {} } })
  expect(next.a.kept).toBe(current.a.kept)
  expect(current.a.b.c).toBe(1)
  expect(deepMerge(current, { a: { b: { c: 1 }, absent: undefined } })).toBe(current)
})

it('gives a function the old value, and deletes for undefined', () => {
  const patch = { a: (a) => a + 1, b: undefined, c: undefined, fresh: { n: (n = 0) => n + 1, no: undefined } }
  expect(deepMerge({ a: 1, b: 1, c: undefined }, patch)).toStrictEqual({ a: 2, fresh: { n: 1 } })
})

it.each([[[2]], [new Date(0)], [new Map()], [new (class Point {})()], [null]])(
  'replaces with %p',
  (value) => {
    expect(deepMerge({ a: { old: 1 } }, { a: value }).a).toBe(value)
  },
)

it('lets no key reach a prototype', () => {
  const patch = JSON.parse('{"__proto__": {"x": 1}, "constructor": {"prototype": {"x": 1}}}')
  const next = deepMerge(deepMerge({}, patch), JSON.parse('{"__proto__": {"y": 1}}'))
  expect([{}.x, next.x, Object.getPrototypeOf(next)]).toEqual([undefined, undefined, Object.prototype])
  expect(JSON.stringify(next)).toBe('{"__proto__":{"x":1,"y":1},"constructor":{"prototype":{"x":1}}}')
})

it('is the rule of nested views too, and calls no function that the state holds', () => {
  const onDone = jest.fn()
  const state = createState({ form: { onDone, size: { w: 1, h: 1 } } }, { merge: deepMerge })
  state.nest('form').update({ size: { w: 2 } })
  expect(state.get()).toEqual({ form: { onDone, size: { w: 2, h: 1 } } })
  expect(onDone).not.toHaveBeenCalled()
})
