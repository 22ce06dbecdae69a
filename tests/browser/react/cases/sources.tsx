import { createState, toState } from '@rx-facade/js'
import { Live, useObservable, useValue } from '@rx-facade/react'
import { Suspense } from 'react'
import { Subject } from 'rxjs'
import { Activity, check, counted, createGate, it, mount } from './harness'

/** A state that follows a source, and a view that selects from it anew in each render. */
function createView() {
  const source$ = new Subject()
  const [counted$, count] = counted(source$)
  const state = toState(counted$, { text: 'first' })
  const View = () => useValue(state.select('text'))
  return { source$, count, state, View }
}

for (const strict of [false, true]) {
  it(`does not restart the source of an inline selection${strict ? ', in StrictMode' : ''}`, async () => {
    const [a, b, c] = [createView(), createView(), createView()]
    const View = () => (
      <>
        {useValue(a.state.select('text'))} {useObservable(b.state.select(({ text }) => text))}{' '}
        <Live value={c.state.select('text')} />
      </>
    )
    const view = await mount(<View />, { strict })
    const counts = () => [a, b, c].map(({ count }) => ({ ...count }))
    const mounted = counts()
    await view.render(<View />)
    for (const { source$ } of [a, b, c]) source$.next({ text: 'next' })
    await view.shows('next next next')
    await view.settle()
    check(counts(), mounted)
    await view.render(null)
    check(
      counts().map(({ live }) => live),
      [0, 0, 0],
    )
  })
}

it('lets go of a state that another has replaced', async () => {
  const { state, count } = createView()
  const View = ({ state }) => useValue(state.select('text'))
  const view = await mount(<View state={state} />)
  await view.render(<View state={createState({ text: 'other' })} />)
  check([view.text(), count], ['other', { started: 1, live: 0 }])
})

it(
  'keeps the source of an inline selection through a fallback, and ends it on an unmount there',
  async () => {
    const { View, count } = createView()
    const { Gate } = createGate()
    const tree = (closed) => (
      <Suspense fallback="wait">
        <View />
        <Gate closed={closed} />
      </Suspense>
    )
    const view = await mount(tree(false))
    for (const closed of [true, false, true]) await view.render(tree(closed))
    check([view.text(), count], ['wait', { started: 1, live: 1 }])
    await view.render(null)
    check(count, { started: 1, live: 0 })
  },
  { only: 'React' },
)

it(
  'runs no source for an inline selection that an Activity hides',
  async () => {
    const { View, count } = createView()
    const tree = (mode) => (
      <Activity mode={mode}>
        <View />
      </Activity>
    )
    const view = await mount(tree('visible'))
    const counts = []
    for (const mode of ['visible', 'hidden', 'hidden', 'visible', 'visible']) {
      await view.render(tree(mode))
      counts.push(`${count.live} of ${count.started}`)
    }
    check(counts, ['1 of 1', '0 of 1', '0 of 1', '1 of 2', '1 of 2'])
  },
  { only: 'React 19' },
)
