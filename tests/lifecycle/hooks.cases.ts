import { afterEach, beforeAll, engine, expect, expectErrors, test } from '../engines/cases'
import * as fixture from './probes'

const { kind } = fixture

beforeAll(() => fixture.defineElements(kind))
afterEach(() => fixture.plan({}))

// happy-dom gives up on a removal whose hook throws, and tells no MutationObserver.
if (engine !== 'happy-dom' || kind === 'lit' || kind === 'stencil-lazy') {
  test('unsubscribes although the destroy hook throws', async () => {
    const stream = fixture.counted(fixture.rxjs.NEVER)
    const counts = []
    for (const [names, util] of Object.entries(fixture.utils)) {
      fixture.plan({
        load: (component) => util(component).justSubscribe(stream.$),
        disconnect() {
          throw new Error(`broken with the ${names}`)
        },
      })
      const element = await fixture.mount()
      counts.push(stream.live)
      try {
        element.remove()
      } catch (error) {
        // happy-dom throws what a browser reports.
        console.error(error)
      }
      await fixture.nextTask()
      counts.push(stream.live)
    }
    const allNames = Object.keys(fixture.utils)
    expect(counts).toEqual(allNames.flatMap(() => [1, 0]))
    await expectErrors(allNames.map((names) => expect.stringContaining(`with the ${names}`)))
  })
}

test('the connect hook replaces only what the same line subscribed', async () => {
  const streams = [1, 2, 3, 4].map(() => fixture.counted(fixture.rxjs.NEVER))
  const [firstTimeOnly, everyTime, onLoad, onClick] = streams
  const util = fixture.utils['connect name']
  fixture.plan({
    connect(component) {
      if (!firstTimeOnly.started) util(component).justSubscribe(firstTimeOnly.$)
      util(component).justSubscribe(everyTime.$.pipe(fixture.rxjs.take(1)))
    },
    load: (component) => util(component).justSubscribe(onLoad.$),
    click: (component) => util(component).justSubscribe(onClick.$),
  })
  const element = await fixture.mount()
  fixture.box().append(element)
  fixture.click(element)
  await fixture.nextTask()
  expect(streams.map((stream) => stream.live)).toEqual([1, 1, 1, 1])
})

test.inFreshPage('without stack traces, it keeps constructor and connect hook apart by order', async () => {
  Error.stackTraceLimit = 0
  const [once, each] = [1, 2].map(() => fixture.counted(fixture.rxjs.NEVER))
  const util = fixture.utils['connect name']
  fixture.plan({
    constructor: (component) => util(component).subscribe(once.$),
    connect: (component) => util(component).subscribe(each.$),
  })
  const parent = fixture.box()
  parent.innerHTML = '<probe-element></probe-element>'
  fixture.box().append(await fixture.ready(parent.firstChild))
  await fixture.nextTask()
  expect({ live: [once.live, each.live], started: [once.started, each.started] }).toEqual({
    live: [1, 1],
    started: [1, 2],
  })
})

test('a first subscription from a later run of the connect hook is replaced like any other', async () => {
  const stream = fixture.counted(fixture.rxjs.NEVER)
  const element = await fixture.mount()
  const hook = {
    connectedCallback(host) {
      fixture.utils['connect name'](host).justSubscribe(fixture.rxjs.defer(() => stream.$))
    },
  }
  fixture.plan({ connect: hook.connectedCallback })
  for (let move = 0; move < 3; move++) {
    fixture.box().append(element)
    await fixture.nextTask()
  }
  expect([stream.started, stream.live]).toEqual([3, 1])
})

test('a move does not restart a feature that the connect hook brings again', async () => {
  const feature = fixture.counted(fixture.rxjs.NEVER)
  fixture.plan({ connect: (host) => fixture.utils['connect name'](host).justSubscribe(feature.$) })
  const element = await fixture.mount()
  const rows = []
  for (const step of [() => fixture.box().append(element), () => element.remove()]) {
    step()
    await fixture.nextTask()
    rows.push([feature.live, feature.started])
  }
  document.body.append(element)
  expect([...rows, [feature.live, feature.started]]).toEqual([
    [1, 1],
    [0, 1],
    [1, 2],
  ])
})

test('untilDestroyed survives a move, and completes on removal', async () => {
  const state = fixture.createState('mounted')
  const log = []
  const observer = { next: (value) => log.push(value), complete: () => log.push('complete') }
  fixture.plan({
    load: (host) => state.pipe(fixture.utils['connect name'](host).untilDestroyed).subscribe(observer),
  })
  const element = await fixture.mount()
  for (const [name, step] of Object.entries({
    moved: () => fixture.box().append(element),
    removed: () => element.remove(),
    back: () => document.body.append(element),
  })) {
    step()
    await fixture.nextTask()
    state.set(name)
  }
  expect(log).toEqual(['mounted', 'moved', 'complete'])
})

const needsWatching = kind === 'plain' || kind === 'stencil-custom-elements'
test.inFreshPage(`${needsWatching ? 'shares one' : 'starts no'} DOM observer`, async () => {
  const count = () => fixture.watchers.mutations.size + fixture.watchers.appearances
  await fixture.mount()
  const idle = count()
  for (const names of Object.keys(fixture.utils)) {
    fixture.subscribeIn('connect', names)
    await fixture.mount()
  }
  expect([idle, count()]).toEqual([0, needsWatching ? 1 : 0])
})
