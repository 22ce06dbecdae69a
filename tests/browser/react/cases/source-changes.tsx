import { createState } from '@rx-facade/js'
import { useObservable, useValue } from '@rx-facade/react'
import { startTransition, Suspense, useLayoutEffect, useMemo, useRef, useState } from 'react'
import { BehaviorSubject, EMPTY, map, NEVER, Observable, of, Subject, tap } from 'rxjs'
import { Activity, check, counted, createGate, it, mount, until } from './harness'

/** Each kind of source: how a render gets it, how to make it emit, and what it holds. */
function createKinds() {
  function stream(toGiver) {
    const subject = new Subject()
    const [source$, count] = counted(subject)
    return { give: toGiver(source$), emit: (value) => subject.next(value), count }
  }
  const subject = new BehaviorSubject('subject 0')
  const state = createState({ text: 'state 0' })
  return {
    inline: stream((source$) => () => source$.pipe(map(String))),
    stable: stream((source$) => () => source$),
    other: stream((source$) => () => source$),
    subject: { give: () => subject, emit: (value) => subject.next(value), held: () => subject.value },
    state: {
      give: () => state.select('text'),
      emit: (text) => state.set({ text }),
      held: () => state.get().text,
    },
    NEVER: { give: () => NEVER },
    EMPTY: { give: () => EMPTY },
  }
}

/** A view that notes each render in which a kind of source met a value of another. */
function createView() {
  const kinds = createKinds()
  const mismatches = []
  function View({ kind, hasDeps }) {
    const value = useObservable(kinds[kind].give(), 'none', hasDeps ? [kind] : undefined)
    if (value !== 'none' && !value.startsWith(kind)) mismatches.push(`${kind} with ${value}`)
    return value
  }
  const live = () => Object.keys(kinds).filter((kind) => kinds[kind].count?.live)
  return { kinds, View, mismatches, live }
}

for (const strict of [false, true]) {
  const mode = strict ? ', under StrictMode' : ''

  for (const hasDeps of [false, true]) {
    const names = Object.keys(createKinds())
    for (const first of names) {
      it(`swaps ${first} with each other kind of source and back${hasDeps ? ', with deps' : ''}${mode}`, async () => {
        for (const second of names.filter((name) => name !== first)) {
          const { kinds, View, mismatches, live } = createView()
          const view = await mount(null, { strict })
          for (const [turn, kind] of [first, second, first, second].entries()) {
            const { held, emit, count } = kinds[kind]
            await view.render(<View {...{ kind, hasDeps }} />)
            check([second, view.text(), live()], [second, held?.() ?? 'none', count ? [kind] : []])
            if (!emit) continue
            const started = count?.started
            emit(`${kind} ${turn + 1}`)
            await view.shows(`${kind} ${turn + 1}`)
            check(count?.started, started)
          }
          await view.render(null)
          check([mismatches, live()], [[], []])
        }
      })
    }
  }

  for (const order of [
    ['NEVER', 'inline'],
    ['stable', 'inline'],
    ['inline', 'stable', 'inline'],
    ['stable', 'inline', 'stable'],
    ['inline', 'EMPTY', 'inline', 'NEVER'],
  ]) {
    it(`follows ${order.join(', ')} in consecutive renders${mode}`, async () => {
      const { kinds, View, live } = createView()
      function Stepper() {
        const [step, setStep] = useState(0)
        useLayoutEffect(() => setStep(Math.min(step + 1, order.length - 1)), [step])
        return <View kind={order[step]} />
      }
      await mount(<Stepper />, { strict })
      check(live(), kinds[order.at(-1)].count ? [order.at(-1)] : [])
    })
  }

  it(`gives no render the value of a memoised source that was replaced${mode}`, async () => {
    const seen = new Set()
    function View({ id }) {
      const source$ = useMemo(() => of(id), [id])
      seen.add(`${id}:${useObservable(source$, 'none')}`)
      return null
    }
    const view = await mount(<View id="a" />, { strict })
    await view.render(<View id="b" />)
    check([...seen], ['a:none', 'a:a', 'b:none', 'b:b'])
  })

  it(`follows a memoised source in a component that adjusts its state while rendering${mode}`, async () => {
    const requests = []
    function View({ id }) {
      const [shown, setShown] = useState()
      if (shown !== id) setShown(id)
      return useObservable(
        useMemo(() => new Observable(() => void requests.push(`${id} ${shown}`)), [id, shown]),
        null,
      )
    }
    const view = await mount(<View id="a" />, { strict })
    for (const id of ['b', 'c']) await view.render(<View id={id} />)
    check([...new Set(requests)], ['a a', 'b b', 'c c'])
  })
}

it('knows a stable source again, though it is built like the inline one', async () => {
  const stable$ = of('stable').pipe(map(String))
  const seen = new Set()
  function View({ on }) {
    seen.add(`${on}:${useObservable(on ? of('inline').pipe(map(String)) : stable$, 'none')}`)
    return null
  }
  const view = await mount(<View on={false} />)
  for (const on of [true, false]) await view.render(<View on={on} />)
  check([...seen], ['false:none', 'false:stable', 'true:none', 'true:inline'])
})

it('gives every render of an inline source its value, so that what depends on it stays memoised', async () => {
  let computed = 0
  function View() {
    const value = useObservable(of({ text: 'a' }).pipe(map(({ text }) => text)), 'none')
    return useMemo(() => `${value} ${++computed}`, [value])
  }
  const view = await mount(<View />)
  await view.render(<View />)
  check(view.text(), 'a 2')
})

it('subscribes once to an inline source that is built another way once it has answered', async () => {
  const answers = new Subject()
  let cached
  const load = () => (cached ? of(cached) : answers.pipe(tap((answer) => (cached ??= answer))))
  const View = () => useObservable(load(), 'none')
  const view = await mount(<View />)
  for (const answer of ['first', 'second']) {
    answers.next(answer)
    await view.shows(answer)
  }
})

it('subscribes once to an inline source that a child is given too', async () => {
  const [source$, count] = counted(of('a'))
  const Child = ({ inline$ }) => useObservable(inline$, 'none')
  function Parent() {
    const inline$ = new Observable((subscriber) => source$.subscribe(subscriber))
    return (
      <>
        {useObservable(inline$, 'none')} <Child inline$={inline$} />
      </>
    )
  }
  const view = await mount(<Parent />)
  // The parent's one, and the child's for each of the parent's two commits.
  check([view.text(), count.started], ['a a', 3])
})

it('starts a source once in a component that suspends after reading it', async () => {
  const { kinds, live } = createView()
  const { Gate, open } = createGate()
  function View({ kind }) {
    const value = useObservable(kinds[kind].give(), 'none')
    Gate({})
    return useMemo(() => value, [value])
  }
  const page = (kind) => (
    <Suspense fallback="waiting">
      <View kind={kind} />
    </Suspense>
  )
  const view = await mount(page('stable'))
  check([view.text(), live()], ['waiting', []])
  open()
  await view.shows('none')
  await view.render(page('inline'))
  kinds.inline.emit('inline 1')
  await view.shows('inline 1')
  check(
    [kinds.stable.count, kinds.inline.count],
    [
      { started: 1, live: 0 },
      { started: 1, live: 1 },
    ],
  )
})

it('shows a state that returns to its earlier value, beside an inline source', async () => {
  const state = createState('a')
  const View = () => useValue(state) + useObservable(of('!'), '')
  const view = await mount(<View />)
  for (const text of ['b', 'a']) {
    state.set(text)
    await view.shows(`${text}!`)
    await view.settle()
  }
})

it(
  'keeps its source, and starts no other, until a transition commits',
  async () => {
    const { kinds, View, mismatches, live } = createView()
    const { Gate, open } = createGate()
    const rendered = new Set()
    let setKind
    function Page() {
      const [kind, set] = useState('stable')
      setKind = set
      rendered.add(kind)
      return (
        <Suspense>
          <View kind={kind} />
          <Gate closed={kind === 'inline'} />
        </Suspense>
      )
    }
    const view = await mount(<Page />)
    startTransition(() => setKind('inline'))
    await until(() => rendered.has('inline'))
    kinds.stable.emit('stable 1')
    await view.shows('stable 1')
    check([kinds.stable.count.started, kinds.inline.count.started], [1, 0])
    open()
    await view.shows('none')
    await view.settle()
    check([live(), kinds.inline.count.started, mismatches], [['inline'], 1, []])
  },
  { only: 'React' },
)

it(
  'starts nothing while an Activity hides it, and then the source that it was given last',
  async () => {
    const { kinds, View, mismatches, live } = createView()
    const page = (mode, kind) => (
      <Activity mode={mode}>
        <View kind={kind} />
      </Activity>
    )
    const view = await mount(page('visible', 'inline'))
    kinds.inline.emit('inline 1')
    await view.shows('inline 1')
    for (const kind of ['inline', 'other', 'inline', 'stable']) await view.render(page('hidden', kind))
    check(live(), [])
    await view.render(page('visible', 'stable'))
    check([view.text(), live()], ['none', ['stable']])
    await view.render(page('visible', 'inline'))
    check([view.text(), live(), kinds.other.count.started, mismatches], ['none', ['inline'], 0, []])
  },
  { only: 'React 19' },
)

it('does not mislead a hook that notes its first render in a ref', async () => {
  const stable$ = new Observable(() => {})
  for (const give of [() => stable$, () => stable$.pipe(map(String)), () => new Subject()]) {
    const seenOnMount = []
    function View() {
      const isFirst = useRef(true)
      const wasFirst = isFirst.current
      isFirst.current = false
      useLayoutEffect(() => void seenOnMount.push(wasFirst), [])
      return useObservable(give(), null)
    }
    await mount(<View />)
    check(seenOnMount, [true])
  }
})

it('swaps a stable source that never emitted for an inline one of the same shape', async () => {
  const idle$ = new Observable(() => {})
  const View = ({ on }) => useObservable(on ? of('on') : idle$, 'off')
  const view = await mount(<View on={false} />)
  await view.render(<View on />)
  await view.shows('on')
})
