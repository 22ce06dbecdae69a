import { createState, derive, getServerValue } from '@rx-facade/js'

it('is the current value until something is restored', () => {
  const state = createState({ count: 0 })
  const boxed = state.select(({ count }) => [count])
  state.update({ count: 1 })
  expect(getServerValue(state)).toBe(state.get())
  expect(getServerValue(boxed)).toBe(boxed.get())
})

it('stays what it was before the first restore, through selections and derivations', () => {
  const state = createState({ user: { name: 'guest' } })
  const greeting = createState('Hi')
  const line = derive([greeting, state.select('user', 'name')], (word, name) => ({ text: `${word} ${name}` }))
  state.nest('user').set({ name: 'Ada' }, 'restore')
  state.set({ user: { name: 'Grace' } }, 'restore')
  expect(getServerValue(state.readOnly())).toEqual({ user: { name: 'guest' } })
  expect(getServerValue(line)).toEqual({ text: 'Hi guest' })
  expect(getServerValue(line)).toBe(getServerValue(line))
  expect(line.get()).toEqual({ text: 'Hi Grace' })
})

it('rethrows what a selector throws', () => {
  expect(() => getServerValue(createState(null).select((user) => user.name))).toThrow(TypeError)
})

it('keeps its identity for a key whose getter builds a new value each time', () => {
  class Cart {
    items = ['tea']
    get sorted() {
      return [...this.items].sort()
    }
  }
  const state = createState(new Cart())
  const sorted = state.select('sorted')
  expect(getServerValue(sorted)).toBe(sorted.get())
  state.update({ items: ['jam'] }, 'restore')
  expect(getServerValue(sorted)).toBe(getServerValue(sorted))
  expect(getServerValue(state.select('sorted'))).toEqual(['tea'])
})
