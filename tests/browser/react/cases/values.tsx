import { createState, derive } from '@rx-facade/js'
import { useValue } from '@rx-facade/react'
import { memo, useLayoutEffect } from 'react'
import { Boundary, check, it, mount, reported } from './harness'

it('gives the current value on the first render, and renders once per change', async () => {
  const state = createState({ count: 1, other: 0 })
  const renders = []
  function View() {
    renders.push(useValue(state.select('count')))
    return null
  }
  const view = await mount(<View />)
  for (const patch of [{ other: 1 }, { count: 2 }]) {
    state.update(patch)
    await view.settle()
  }
  check(renders, [1, 2])
})

const freshReads = {
  'an inline selector': (state) => useValue(state, ({ a }) => ({ box: { a } })),
  'an inline select': (state) => useValue(state.select(({ a }) => ({ box: { a } }))),
  'an inline derive': (state) => useValue(derive([state, state], ({ a }) => ({ box: { a } }))),
}
for (const [name, useRead] of Object.entries(freshReads)) {
  it(`does not loop on ${name} whose result is never equal to the last`, async () => {
    const state = createState({ a: 1 })
    const renders = []
    function View() {
      renders.push(useRead(state).box.a)
      return null
    }
    const view = await mount(<View />)
    state.update({ a: 2 })
    await view.settle()
    await view.render(<View />)
    check(renders, [1, 2, 2])
  })
}

it('keeps the identity of an equal result, across writes and renders', async () => {
  const state = createState({ a: 1, b: 1 })
  const results = []
  function View() {
    results.push(
      useValue(state, ({ a }) => ({ a })),
      useValue(state.select(({ a }) => [a])),
    )
    return null
  }
  const view = await mount(<View />)
  state.update({ b: 2 })
  await view.settle()
  await view.render(<View />)
  check([results.length, new Set(results).size], [4, 2])
})

it('takes an equality of its own', async () => {
  const state = createState('a')
  const View = () => useValue(state, undefined, (a, b) => a.toLowerCase() === b.toLowerCase())
  const view = await mount(<View />)
  state.set('A')
  await view.settle()
  check(view.text(), 'a')
  state.set('B')
  await view.shows('B')
})

it('follows a changed state or selector at once, and lets go of the old state', async () => {
  let computed = 0
  const source = createState({ a: 'a1', b: 'b1' })
  const first = source.select((value) => (computed++, value))
  const second = createState({ a: 'a2', b: 'b2' })
  const renders = []
  function View({ state, name }) {
    renders.push(useValue(state, (value) => value[name]))
    return null
  }
  const view = await mount(<View state={first} name="a" />)
  await view.render(<View state={first} name="b" />)
  await view.render(<View state={second} name="b" />)
  source.update({ b: 'unseen' })
  await view.settle()
  check([renders, computed], [['a1', 'b1', 'b2'], 1])
})

it('shows a write that is made between its render and its subscription', async () => {
  const state = createState('old')
  function Writer() {
    useLayoutEffect(() => state.set('new'), [])
    return null
  }
  const View = () => (
    <>
      {useValue(state)}
      <Writer />
    </>
  )
  const view = await mount(<View />)
  check(view.text(), 'new')
})

const rowReads = {
  'a selector': (state, id) => useValue(state, ({ todos }) => todos[id].text),
  'a path': (state, id) => useValue(state.select('todos', id, 'text')),
  'a selector on a path': (state, id) => useValue(state.select('todos', id), (todo) => todo.text),
}
for (const [name, useText] of Object.entries(rowReads)) {
  async function mountList(length) {
    const todos = Object.fromEntries(Array.from({ length }, (_, id) => [id, { text: `t${id}` }]))
    const state = createState({ todos })
    const renders = []
    const Row = memo(({ id }) => {
      renders.push(id)
      return <span>{useText(state, id).toUpperCase()}</span>
    })
    function List() {
      renders.push('list')
      return useValue(state, ({ todos }) => Object.keys(todos)).map((id) => <Row key={id} id={id} />)
    }
    const view = await mount(<List />)
    return { state, view, renders }
  }

  it(`renders only the changed row among 1,000, read by ${name}`, async () => {
    const { state, view, renders } = await mountList(1000)
    check(renders.splice(0).length, 1001)
    state.nest('todos').nest(500).update({ text: 'changed' })
    await view.settle()
    check([renders, view.container.children[500].textContent], [['500'], 'CHANGED'])
  })

  it(`drops the row of a deleted item with no error, read by ${name}`, async () => {
    const { state, view } = await mountList(3)
    const { 1: _deleted, ...todos } = state.get().todos
    state.update({ todos })
    await view.shows('T0T2')
  })
}

it('drops the row of a deleted item whose select() throws, which the state reports', async () => {
  const state = createState({ a: { text: 'A' }, b: { text: 'B' } })
  const Row = memo(({ id }) => useValue(state.select((todos) => todos[id].text)))
  const List = () => useValue(state, Object.keys).map((id) => <Row key={id} id={id} />)
  const view = await mount(<List />)
  state.set({ b: state.get().b })
  await view.shows('B')
  check(reported.splice(0).length, 1)
})

it(
  'throws the error of a selector to the boundary when the component stays',
  async () => {
    const state = createState('fine')
    function select(value) {
      if (value === 'bad') throw new Error('cannot select')
      return value
    }
    const View = () => useValue(state, select)
    const view = await mount(
      <Boundary>
        <View />
      </Boundary>,
    )
    state.set('bad')
    await view.shows('cannot select')
  },
  { logsErrors: true },
)
