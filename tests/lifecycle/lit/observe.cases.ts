import { createState, toState } from '@rx-facade/js'
import { observe } from '@rx-facade/js/lit'
import { html } from 'lit'
import { cache } from 'lit/directives/cache.js'
import { keyed } from 'lit/directives/keyed.js'
import { live } from 'lit/directives/live.js'
import { map } from 'lit/directives/map.js'
import { repeat } from 'lit/directives/repeat.js'
import { BehaviorSubject, concat, defer, NEVER, of, Subject, tap, throwError } from 'rxjs'
import { expect, expectCollected, expectErrors, test } from '../../engines/cases'
import { counted, nextTask } from '../streams'
import { change, show } from './view'

test('shows the placeholder, then each value as text, without rendering its host', async () => {
  const source$ = new Subject()
  const view = await show(() => html`<p title="Is ${observe(source$)}">${observe(source$, 'Loading')}</p>`)
  const texts = [view.text]
  for (const value of [0, undefined, '<b>bold</b>']) {
    source$.next(value)
    texts.push(view.text)
  }
  await nextTask()
  expect(texts).toEqual(['Loading', '0', '', '<b>bold</b>'])
  expect(view.shadowRoot.querySelector('p').title).toBe('Is <b>bold</b>')
  expect(view.renders).toBe(1)
})

test('keeps its subscription across renders, and follows a change of source', async () => {
  const streams = [counted(createState('first')), counted(createState('second'))]
  const view = await show(({ value }) => observe(value, 'none'), { value: streams[0].$ })
  const texts = [view.text]
  for (const next of [{ other: 1 }, { value: streams[1].$ }, { value: undefined }]) {
    texts.push(await change(view, next))
  }
  expect(texts).toEqual(['first', 'first', 'second', 'none'])
  expect(streams.map((each) => each.started)).toEqual([1, 1])
  expect(streams.map((each) => each.live)).toEqual([0, 0])
})

test('does not restart the source of an inline selection, in a list either', async () => {
  const [alone, listed] = [counted(NEVER), counted(NEVER)]
  const [title, rows] = [toState(alone.$, { text: 'T' }), toState(listed.$, { a: 'A' })]
  const row = (id) => observe(rows.select(id))
  const view = await show(() => html`${observe(title.select('text'))}${repeat(['a'], String, row)}`)
  expect([await change(view, { other: 1 }), alone.started, listed.started]).toEqual(['TA', 1, 1])
  view.remove()
  await nextTask()
  expect([alone.live, listed.live]).toEqual([0, 0])
})

test('starts only a state before the state that it replaces has ended', async () => {
  const log = []
  const stream = (name) =>
    NEVER.pipe(tap({ subscribe: () => log.push(`+${name}`), finalize: () => log.push(`-${name}`) }))
  const view = await show(({ value }) => observe(value), { value: stream('a') })
  for (const value of [stream('b'), toState(stream('C'), 0), toState(stream('D'), 0), stream('e'), null]) {
    await change(view, { value })
  }
  expect(log.join(' ')).toBe('+a -a +b -b +C +D -C -D +e -e')
})

test('does not show a replaced state, even if the new one writes to it as it starts', async () => {
  const old = createState('old')
  const view = await show(({ value }) => observe(value), { value: old })
  const writing$ = defer(() => (old.set('written'), NEVER))
  expect(await change(view, { value: toState(writing$, 'new') })).toBe('new')
})

test('survives a move, pauses on removal, and is current on return', async () => {
  const state = createState('mounted')
  const stream = counted(state)
  const view = await show(() => observe(stream.$))
  const rows = []
  view.remove()
  state.set('moving')
  for (const step of [
    () => document.body.append(view),
    () => view.remove(),
    () => state.set('away'),
    () => document.body.append(view),
  ]) {
    step()
    await Promise.resolve()
    rows.push(`${view.text}: ${stream.live} of ${stream.started}`)
  }
  expect(rows).toEqual(['moving: 1 of 1', 'moving: 0 of 1', 'moving: 0 of 1', 'away: 1 of 2'])
})

test('unsubscribes when its binding is dropped or cached', async () => {
  const stream = counted(createState('shown'))
  const part = (isShown) => (isShown ? html`${observe(stream.$)}` : html`hidden`)
  const view = await show(({ value }) => [part(value), cache(part(value))])
  const counts = []
  for (const value of [true, false, true]) {
    await change(view, { value })
    await nextTask()
    counts.push(stream.live)
  }
  expect(counts).toEqual([2, 0, 2])
})

test('unsubscribes when it is itself an item that a list drops', async () => {
  const state = createState('')
  const stream = counted(state)
  const item = () => observe(stream.$)
  const view = await show(({ value }) => [repeat(value, String, item), '|', value.map(item)], { value: [] })
  const rows = []
  for (const value of [[1, 2, 3], [3, 1], []]) {
    await change(view, { value })
    await nextTask()
    state.set(`${value.length}`)
    rows.push([stream.live, view.text])
  }
  expect(rows).toEqual([
    [6, '333|333'],
    [4, '22|22'],
    [0, '|'],
  ])
})

test('lets one write remove a row and change what that row shows', async () => {
  const state = createState({ a: 'A', b: 'B' })
  const rows = { a: counted(state.select((all) => all.a ?? 'gone')), b: counted(state.select('b')) }
  const list = state.select((all) => repeat(Object.keys(all), String, (id) => observe(rows[id].$)))
  const view = await show(() => observe(list))
  state.set({ b: 'C' })
  await Promise.resolve()
  expect([view.text, rows.a.live, rows.b.live, rows.b.started]).toEqual(['C', 0, 1, 1])
})

test('keeps a list made by a generator through a render, a move and a return', async () => {
  const list$ = new BehaviorSubject(html`<b>${map([1, 2], String)}</b>`)
  const view = await show(() => observe(list$))
  const texts = [await change(view, { other: 1 })]
  document.body.append(view)
  texts.push(view.text)
  view.remove()
  await nextTask()
  document.body.append(view)
  expect([...texts, view.text]).toEqual(['12', '12', '12'])
})

test('gives its value again to each render, for live, keyed and what reads the host', async () => {
  const text$ = of('state')
  const field$ = of(html`<input />`)
  let suffix = 'a'
  const list$ = of(repeat([1], (item) => `${item}${suffix}`))
  const view = await show(
    ({ value }) =>
      html`<input .value=${live(observe(text$))} />${keyed(value, observe(field$))}${observe(list$)}`,
  )
  const [typed, replaced] = view.shadowRoot.querySelectorAll('input')
  typed.value = 'typed'
  suffix = 'b'
  expect(await change(view, { value: 1 })).toBe('1b')
  expect([typed.value, replaced.isConnected]).toEqual(['state', false])
})

test('reports a failure, keeps the last value, and never runs an ended source again', async () => {
  const failure$ = throwError(() => new Error('offline'))
  const [failing, done] = [counted(concat(of('last'), failure$)), counted(of('done'))]
  const view = await show(() => html`${observe(failing.$)} ${observe(done.$)}`)
  view.remove()
  await nextTask()
  document.body.append(view)
  expect([await change(view, { other: 1 }), failing.started, done.started]).toEqual(['last done', 1, 1])
  await expectErrors(['offline'])
})

test('1,000 removed hosts leave no subscription, and are collected', async () => {
  const stream = counted(createState(0))
  const mount = async () => new WeakRef(await show(() => observe(stream.$)))
  const references = await Promise.all(Array.from({ length: 1000 }, mount))
  const mounted = stream.live
  document.body.replaceChildren()
  await nextTask()
  expect([mounted, stream.live]).toEqual([1000, 0])
  // Firefox holds on to the last elements that were made, with or without observe, until another is.
  await show(() => '')
  await expectCollected(references)
})

test('refuses what is no Observable', () => {
  expect(() => observe('text')).toThrow('observe() needs an Observable, but got string')
})
