import { createState, defineFacade } from '@rx-facade/js'
import { expectSilence, expectWarning } from './warnings'

const createRows = () =>
  createState({ rows: [{ tags: { a: 1 } }, { tags: { a: 2 } }] }, { name: 'board' }).nest('rows')

describe.each([
  ['set()', (row) => row.set({ tags: { a: 3 } })],
  ['update()', (row) => row.update({ tags: { a: 3 } })],
  ['set() of a deeper key', (row) => row.nest('tags').nest('a').set(3)],
  ['update() of a deeper key', (row) => row.nest('tags').update({ a: 3 })],
])('%s through nest(index)', (_, write) => {
  it('lands past the end of the array, with one warning', () => {
    const rows = createRows()
    const last = rows.nest(1)
    rows.update((list) => list.slice(1))
    write(last)
    expect(rows.get()).toEqual([{ tags: { a: 2 } }, { tags: { a: 3 } }])
    write(rows.nest(5))
    expectWarning(
      'nest(1) landed past the end of state "board.rows", whose length was 1,',
      "collection() and mountEach() from '@rx-facade/js/entities'",
    )
  })

  it('is fine within the array, and for a new number in a dictionary', () => {
    write(createRows().nest(1))
    write(createState({}).nest(5))
    expectSilence()
  })
})

it('finds the write of a facade whose row has gone', () => {
  const row = defineFacade({
    name: 'row',
    initial: () => ({ done: false }),
    setup: ({ state }) => ({ finish: () => state.update({ done: true }) }),
  })
  const list = defineFacade({
    name: 'list',
    initial: () => [row.initial()],
    setup: ({ state, mount }) => ({ first: mount(0, row), clear: () => state.set([]) }),
  }).create()
  list.clear()
  list.first.finish()
  expectWarning('nest(0) landed past the end of state "list"')
})

it('is silent about a read past the end, and a write there that changes nothing', () => {
  const missing = createRows().nest(2)
  missing.get()
  missing.set(undefined)
  missing.update(() => undefined)
  expectSilence()
})
