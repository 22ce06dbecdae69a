import { createEvent, createState } from '@rx-facade/js'
import { Live, useEvent, useObservable, useStream, useSubscribe, useValue } from '@rx-facade/react'
import { memo, startTransition, Suspense, useDeferredValue, useLayoutEffect, useState } from 'react'
import { BehaviorSubject, map } from 'rxjs'
import { Activity, check, createGate, it, mount, until } from './harness'

const CELLS = 12

/** Writes to a state from outside React, between the slices of a slow render. Gives the torn commits. */
async function findTearing(useCount, useSlowInput, update) {
  const state = createState({ count: 0 })
  const subject = new BehaviorSubject(0)
  state.select('count').subscribe(subject)
  const torn = []
  let control
  let writes = 0
  let committed = 0
  let interruptions = 0
  function inspect() {
    const texts = [...document.querySelectorAll('i')].map((cell) => cell.textContent)
    if (new Set(texts).size > 1) torn.push(texts.join())
  }
  const Cell = memo(({ round, index }) => {
    const count = useCount(state, subject)
    // Longer than React's time slice, so that it yields after each cell.
    for (const end = performance.now() + 6; performance.now() < end;);
    if (index === 1 && round > writes) {
      writes = round
      queueMicrotask(() => {
        if (committed < round) interruptions++
        state.update({ count: round })
      })
    }
    useLayoutEffect(inspect)
    return <i>{count}</i>
  })
  function Grid() {
    const [input, setInput] = useState(0)
    const round = useSlowInput(input)
    control = setInput
    useLayoutEffect(() => void (committed = round))
    return (
      round > 0 && Array.from({ length: CELLS }, (_, index) => <Cell key={index} {...{ round, index }} />)
    )
  }
  const view = await mount(<Grid />)
  // The first round mounts the cells, and the second updates them.
  for (const round of [1, 2]) {
    update(() => control(round))
    await until(() => committed === round)
    await view.settle()
  }
  check(interruptions, 2)
  return { torn, text: view.text() }
}

const schedulers = {
  startTransition: [(input) => input, startTransition],
  useDeferredValue: [useDeferredValue, (update) => update()],
}
const reads = {
  'a selector': (state) => useValue(state, ({ count }) => count),
  'an inline select': (state) => useValue(state.select(({ count }) => ({ count }))).count,
  'a BehaviorSubject': (_, subject) => useObservable(subject),
}
for (const [name, scheduler] of Object.entries(schedulers)) {
  for (const [read, useCount] of Object.entries(reads)) {
    it(
      `does not tear under ${name}, read by ${read}`,
      async () => check(await findTearing(useCount, ...scheduler), { torn: [], text: '2'.repeat(CELLS) }),
      { only: 'React' },
    )
  }
  it(
    `tears under ${name} with a bare get(), so the check can fail`,
    async () => check((await findTearing((state) => state.get().count, ...scheduler)).torn.length > 0, true),
    { only: 'React' },
  )
}

it(
  'takes nothing from a transition that has not committed',
  async () => {
    const { Gate, open } = createGate()
    const heard = []
    const rendered = new Set()
    let setName
    function View() {
      const [name, set] = useState('old')
      const [click$, onClick] = useEvent(() => name)
      setName = set
      rendered.add(name)
      useSubscribe(click$, (value) => heard.push(`click ${value} ${name}`))
      useSubscribe(useStream(name), (value) => heard.push(`stream ${value}`))
      return (
        <button onClick={onClick}>
          {name}
          <Gate closed={name === 'new'} />
        </button>
      )
    }
    const view = await mount(
      <Suspense>
        <View />
      </Suspense>,
    )
    startTransition(() => setName('new'))
    await until(() => rendered.has('new'))
    view.click()
    open()
    await view.shows('new')
    view.click()
    check(heard, ['stream old', 'click old old', 'stream new', 'click new new'])
  },
  { only: 'React' },
)

for (const strict of [false, true]) {
  it(
    `has a revealed Activity current before it is painted${strict ? ', under StrictMode' : ''}`,
    async () => {
      const state = createState('a')
      const upper$ = state.pipe(map((text) => text.toUpperCase()))
      const View = memo(() => (
        <>
          {useValue(state)}
          {useObservable(upper$, '')}
          <Live value={state} />
        </>
      ))
      let atReveal
      function Page({ mode }) {
        useLayoutEffect(() => queueMicrotask(() => (atReveal = document.body.textContent)), [mode])
        return (
          <Activity mode={mode}>
            <View />
          </Activity>
        )
      }
      const view = await mount(<Page mode="visible" />, { strict })
      await view.render(<Page mode="hidden" />)
      state.set('b')
      await view.render(<Page mode="visible" />)
      check(atReveal, 'bBb')
      state.set('c')
      await view.shows('cCc')
    },
    { only: 'React 19' },
  )
}

it(
  'hands over between two Activities, with the props that arrived while hidden',
  async () => {
    const message = createEvent()
    const heard = []
    function Tab({ name }) {
      useSubscribe(message.$.pipe(map(() => name)), (value) => heard.push(value))
      return null
    }
    function Tabs({ shown, version }) {
      useLayoutEffect(() => queueMicrotask(message.handler))
      return ['a', 'b'].map((name) => (
        <Activity key={name} mode={name === shown ? 'visible' : 'hidden'}>
          <Tab name={name + version} />
        </Activity>
      ))
    }
    const view = await mount(<Tabs shown="a" version={1} />)
    await view.render(<Tabs shown="b" version={2} />)
    await view.render(<Tabs shown="a" version={3} />)
    check(heard, ['a1', 'b2', 'a3'])
  },
  { only: 'React 19' },
)

it(
  'shows a write that is made while an Activity is being revealed',
  async () => {
    const state = createState(0)
    const View = memo(() => useValue(state))
    function Page({ mode, write }) {
      useLayoutEffect(() => state.set(write))
      return (
        <Activity mode={mode}>
          <View />
        </Activity>
      )
    }
    const view = await mount(<Page mode="visible" write={0} />)
    await view.render(<Page mode="hidden" write={0} />)
    await view.render(<Page mode="visible" write={1} />)
    check(view.text(), '1')
  },
  { only: 'React 19' },
)
