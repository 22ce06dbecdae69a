import { createState } from '@rx-facade/js'
import { Live, useObservable } from '@rx-facade/react'
import { useLayoutEffect, useMemo } from 'react'
import { map, of, Subject } from 'rxjs'
import { check, counted, it, mount, reported } from './harness'

it('gives the initial value, then each emitted one, and keeps the last after a failure', async () => {
  const source$ = new Subject()
  const View = () => useObservable(source$, () => 'initial')()
  const view = await mount(<View />)
  check(view.text(), 'initial')
  source$.next(() => 'a function')
  await view.shows('a function')
  source$.error(new Error('gone'))
  await view.settle()
  check([view.text(), reported.splice(0)], ['a function', ['gone']])
})

for (const strict of [false, true]) {
  const mode = strict ? ', under StrictMode' : ''

  it(`keeps its subscriptions to sources that are built inline${mode}`, async () => {
    const subject = new Subject()
    const [source$, count] = counted(subject)
    function View() {
      const first = useObservable(source$.pipe(map((n) => ({ n }))), { n: 0 })
      const second = useObservable(source$.pipe(map((n) => ({ n: -n }))), { n: 0 })
      return `${first.n} ${second.n}`
    }
    const view = await mount(<View />, { strict })
    const { started } = count
    for (const n of [1, 2]) {
      subject.next(n)
      await view.shows(`${n} -${n}`)
      await view.render(<View />)
    }
    check(count, { started, live: 2 })
    await view.render(null)
    check(count.live, 0)
  })

  const replacements = {
    'a prop': (sources, id) => useObservable(sources[id], 'none'),
    'a memoised source': (sources, id) =>
      useObservable(
        useMemo(() => sources[id].pipe(map(String)), [id]),
        'none',
      ),
    'an inline source with deps': (sources, id) => useObservable(sources[id].pipe(map(String)), 'none', [id]),
  }
  for (const [name, useSource] of Object.entries(replacements)) {
    it(`follows ${name}, and never commits a value of the previous one${mode}`, async () => {
      const sources = { a: new Subject(), b: new Subject() }
      const commits = new Set()
      function View({ id }) {
        const text = `${id}:${useSource(sources, id)}`
        useLayoutEffect(() => void commits.add(text))
        return text
      }
      const view = await mount(null, { strict })
      for (const [id, value] of [
        ['a', '1'],
        ['b', '2'],
        ['a', '3'],
      ]) {
        await view.render(<View id={id} />)
        check([view.text(), sources.a.observed, sources.b.observed], [`${id}:none`, id === 'a', id === 'b'])
        sources[id].next(value)
        await view.shows(`${id}:${value}`)
      }
      check([...commits], ['a:none', 'a:1', 'b:none', 'b:2', 'a:3'])
    })
  }
}

it('reads a state on the first render, and switches between states and streams', async () => {
  const state = createState({ a: 'A', b: 'B' })
  const renders = []
  function View({ name }) {
    const text = useObservable(name ? state.select(name) : of('stream'), 'none')
    renders.push(text)
    return text
  }
  const view = await mount(<View name="a" />)
  await view.render(<View name="b" />)
  check(renders, ['A', 'B'])
  await view.render(<View />)
  check(view.text(), 'stream')
  await view.render(<View name="a" />)
  check(view.text(), 'A')
})

it('updates <Live> without rendering its parent, and keeps text as text', async () => {
  const state = createState(0)
  const subject = new Subject()
  let renders = 0
  function Parent() {
    renders++
    return (
      <>
        <Live value={state} /> <Live value={subject} placeholder="none" />
      </>
    )
  }
  const view = await mount(<Parent />)
  check(view.text(), '0 none')
  state.set(1)
  subject.next('<b>text</b>')
  await view.shows('1 <b>text</b>')
  subject.next(<b>element</b>)
  await view.shows('1 element')
  await view.render(null)
  check([renders, subject.observed], [1, false])
})

it('makes <Live> follow a source that its parent builds from a prop', async () => {
  const state = createState(2)
  const Parent = ({ factor }) => <Live value={state.pipe(map((n) => n * factor))} />
  const view = await mount(<Parent factor={1} />)
  await view.render(<Parent factor={10} />)
  check(view.text(), '20')
  state.set(3)
  await view.shows('30')
})
