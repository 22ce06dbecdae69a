import { createEvent, createState } from '@rx-facade/js'
import {
  useFeatures,
  useJustSubscribe,
  useObservable,
  useSubscribe,
  useValue,
  useVoidEvent,
} from '@rx-facade/react'
import { memo, Suspense, useLayoutEffect, useRef } from 'react'
import { fromEvent, map, of, Subject, tap, throwError } from 'rxjs'
import { Boundary, check, counted, createGate, it, mount, reported, until } from './harness'

it('subscribes once per mount, although each render builds a new Observable', async () => {
  const [source$, count] = counted()
  function View() {
    useSubscribe(source$.pipe(map(String)), () => {})
    useJustSubscribe(source$.pipe(map(String)), source$.pipe(map(String)))
    return null
  }
  const view = await mount(<View />)
  await view.render(<View />)
  check(count, { started: 3, live: 3 })
  await view.render(null)
  check(count, { started: 3, live: 0 })
})

it('completes an observer on unmount', async () => {
  const heard = []
  class Observer {
    word = 'complete'
    complete() {
      heard.push(this.word)
    }
  }
  function View() {
    useSubscribe(new Subject(), new Observer())
    return null
  }
  const view = await mount(<View />)
  check(heard, [])
  await view.render(null)
  check(heard, ['complete'])
})

it('ends the old subscription before it starts the new one when deps change', async () => {
  const log = []
  const room = (id) =>
    new Subject().pipe(tap({ subscribe: () => log.push(`+${id}`), finalize: () => log.push(`-${id}`) }))
  function View({ id }) {
    useSubscribe(room(`a${id}`), () => {}, [id])
    useFeatures(() => [room(`b${id}`)], [id])
    return null
  }
  const view = await mount(<View id={1} />)
  for (const next of [<View id={1} />, <View id={2} />, null]) await view.render(next)
  check(
    log.filter((entry) => entry.includes('a')),
    ['+a1', '-a1', '+a2', '-a2'],
  )
  check(
    log.filter((entry) => entry.includes('b')),
    ['+b1', '-b1', '+b2', '-b2'],
  )
})

it('lets useFeatures read a ref', async () => {
  let clicks = 0
  function View() {
    const button = useRef(null)
    useFeatures(() => [fromEvent(button.current, 'click').pipe(tap(() => clicks++))], [])
    return <button ref={button} />
  }
  const view = await mount(<View />)
  view.click()
  check(clicks, 1)
})

it('reports a failed stream unless its observer handles it, and keeps the others', async () => {
  const [other$, count] = counted()
  const handled = []
  const fail = (message) => throwError(() => new Error(message))
  function View() {
    useJustSubscribe(fail('feature'), other$)
    useSubscribe(fail('source'), () => {})
    useSubscribe(fail('handled'), { error: (error) => handled.push(error.message) })
    useSubscribe(of(1), () => {
      throw new Error('callback')
    })
    return 'alive'
  }
  const view = await mount(<View />)
  check(reported.splice(0), ['feature', 'source', 'callback'])
  check([handled, count.live, view.text()], [['handled'], 1, 'alive'])
})

it('handles an event once when it comes right after one component has replaced another', async () => {
  const message = createEvent()
  const heard = []
  function Page({ name }) {
    useSubscribe(message.$, (value) => heard.push(`${name} ${value}`))
    useLayoutEffect(() => queueMicrotask(() => message.handler(name)), [])
    return null
  }
  const view = await mount(<Page key="a" name="a" />)
  await view.render(<Page key="b" name="b" />)
  check(heard, ['a a', 'b b'])
})

it('leaves nothing behind when it unmounts before a paint', async () => {
  const [source$, count] = counted()
  function Brief() {
    useJustSubscribe(source$)
    useLayoutEffect(() => void view.render(null), [])
    return null
  }
  const view = await mount(null)
  void view.render(<Brief />)
  await until(() => count.started)
  await view.settle()
  check(count, { started: 1, live: 0 })
})

it(
  'leaves nothing behind when a sibling throws while mounting',
  async () => {
    const [source$, count] = counted()
    function View() {
      useJustSubscribe(source$)
      return null
    }
    function Broken() {
      useLayoutEffect(() => {
        throw new Error('broken')
      })
      return null
    }
    const view = await mount(
      <Boundary>
        <View />
        <Broken />
      </Boundary>,
    )
    check([view.text(), count], ['broken', { started: 1, live: 0 }])
  },
  { logsErrors: true },
)

it('does not subscribe for a render that suspends', async () => {
  const [source$, count] = counted()
  const { Gate, open } = createGate()
  function View() {
    useJustSubscribe(source$)
    Gate({})
    return 'ready'
  }
  const view = await mount(
    <Suspense fallback="waiting">
      <View />
    </Suspense>,
  )
  check([view.text(), count], ['waiting', { started: 0, live: 0 }])
  open()
  await view.shows('ready')
  check(count, { started: 1, live: 1 })
})

it('is current, and handles each event once, after Suspense has hidden and revealed it', async () => {
  const state = createState('a')
  const [upper$, count] = counted(state.pipe(map((text) => text.toUpperCase())))
  const { Gate, open } = createGate()
  const View = memo(() => {
    const [click$, onClick] = useVoidEvent()
    useJustSubscribe(click$.pipe(tap(() => state.set(state.get() + 'c'))))
    return <button onClick={onClick}>{`${useValue(state)} ${useObservable(upper$)}`}</button>
  })
  const page = (closed) => (
    <Suspense fallback="waiting">
      <View />
      <Gate closed={closed} />
    </Suspense>
  )
  const view = await mount(page(false), { strict: true })
  await view.render(page(true))
  check(view.text(), 'waiting')
  state.set('b')
  open()
  await view.shows('b B')
  view.click()
  await view.shows('bc BC')
  check(count.live, 1)
  await view.render(null)
  check(count.live, 0)
})
