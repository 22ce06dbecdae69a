import { connect, createVoidEvent, defineFacade } from '@rx-facade/js'
import { FacadeProvider, useFacade, useLocalFacade, useValue } from '@rx-facade/react'
import { memo, useEffect } from 'react'
import { NEVER } from 'rxjs'
import { check, counted, it, mount } from './harness'

const defineCounter = (name) =>
  defineFacade({
    name,
    initial: () => ({ count: 0 }),
    setup({ state, run }, { step = 1, service$ = NEVER } = {}) {
      const add = createVoidEvent()
      run(
        service$,
        connect(state, add.$, ({ count }) => ({ count: count + step })),
      )
      return { add: add.handler }
    },
  })
const counter = defineCounter('counter')
const other = defineCounter('other')
const startingAt = (count, definition = counter) => definition.create({ initial: { count } })

const Button = ({ facade }) => <button onClick={facade.add}>{useValue(facade.state).count}</button>
const Count = memo(({ of = counter }) => <Button facade={useFacade(of)} />)

it('finds the nearest instance of each definition', async () => {
  const view = await mount(
    <FacadeProvider facade={startingAt(1)}>
      <FacadeProvider facade={startingAt(2, other)}>
        <Count />
        <FacadeProvider facade={startingAt(3)}>
          <Count />
          <Count of={other} />
        </FacadeProvider>
      </FacadeProvider>
    </FacadeProvider>,
  )
  check(view.text(), '132')
})

it('provides a mounted child, whose features still run once', async () => {
  const app = defineFacade({
    name: 'app',
    initial: () => ({ left: counter.initial(), right: counter.initial() }),
    setup: ({ mount }) => ({ left: mount('left', counter), right: mount('right', counter) }),
  }).create()
  const view = await mount(
    <FacadeProvider facade={app}>
      <FacadeProvider facade={app.left}>
        <Count />
      </FacadeProvider>
      <FacadeProvider facade={app.right}>
        <Count />
      </FacadeProvider>
    </FacadeProvider>,
  )
  view.click()
  await view.shows('10')
  check(app.state.get(), { left: { count: 1 }, right: { count: 0 } })
})

it("moves to a new facade prop before a child's effect uses it, and stops the old one", async () => {
  const [service$, count] = counted()
  const [first, second] = [counter.create({ deps: { service$ } }), startingAt(10)]
  function AddOnArrival() {
    const { add } = useFacade(counter)
    useEffect(() => add(), [add])
    return <Count />
  }
  const page = (facade) => (
    <FacadeProvider facade={facade}>
      <AddOnArrival />
    </FacadeProvider>
  )
  const view = await mount(page(first))
  await view.render(page(first))
  check([view.text(), count], ['1', { started: 1, live: 1 }])
  await view.render(page(second))
  check([view.text(), count], ['11', { started: 1, live: 0 }])
})

it(
  "lets a provider's features hear the unmount clean-up of a child",
  async () => {
    const facade = counter.create()
    function AddOnLeaving() {
      useEffect(() => facade.add, [])
      return null
    }
    const view = await mount(
      <FacadeProvider facade={facade}>
        <AddOnLeaving />
      </FacadeProvider>,
    )
    await view.render(null)
    facade.add()
    check(facade.state.get(), { count: 1 })
  },
  { only: 'React' },
)

it('gives each component a local instance that lasts until the definition changes', async () => {
  const [service$, count] = counted()
  const Local = ({ of = counter, start }) => (
    <Button facade={useLocalFacade(of, { deps: { step: 2, service$ }, initial: { count: start } })} />
  )
  const page = (props) => (
    <>
      <Local {...props} />
      <Local start={0} />
    </>
  )
  const view = await mount(page({ start: 1 }), { strict: true })
  view.click()
  await view.render(page({ start: 5 }))
  check([view.text(), count.live], ['30', 2])
  await view.render(page({ start: 5, of: other }))
  view.click()
  await view.shows('70')
  check(count.live, 2)
  await view.render(null)
  check(count.live, 0)
})
