import { afterEach, beforeAll, expect, expectCollected, test } from '../engines/cases'
import * as fixture from './probes'

beforeAll(() => fixture.defineElements('plain'))
afterEach(() => fixture.plan({}))

test.inFreshPage(
  'notices a late insertion into an unwatched shadow root when it comes into view',
  async () => {
    const stream = fixture.subscribeIn('constructor', 'connect name')
    // With content, because WebKit draws no frame for an insertion that changes no pixel.
    const element = Object.assign(fixture.create(), { textContent: 'in view' })
    const root = fixture.box().attachShadow({ mode: 'closed' })
    await fixture.nextTask()
    root.append(element)
    await expect.poll(() => stream.live).toBe(1)
    expect(fixture.watchers.appearances).toBe(0)
    element.remove()
    await fixture.nextTask()
    expect(stream.live).toBe(0)
  },
)

test('componentUtil(this) in the connect hook starts a hidden element at once', async () => {
  const stream = fixture.counted(fixture.rxjs.NEVER)
  const util = fixture.utils['connect name']
  fixture.plan({ constructor: (component) => util(component).justSubscribe(stream.$), connect: util })
  const element = Object.assign(fixture.create(), { hidden: true })
  const root = fixture.box().attachShadow({ mode: 'closed' })
  await fixture.nextTask()
  root.append(element)
  const attached = stream.live
  await fixture.nextTask()
  element.remove()
  await fixture.nextTask()
  expect([attached, stream.live]).toEqual([1, 0])
})

test('follows an element into another shadow root, and into another document', async () => {
  const stream = fixture.subscribeIn('constructor', 'connect name')
  const frame = document.body.appendChild(document.createElement('iframe'))
  const counts = []
  for (const home of [fixture.box().attachShadow({ mode: 'closed' }), frame.contentDocument.body]) {
    const element = await fixture.mount()
    for (const step of [() => home.append(element), () => element.remove()]) {
      step()
      await fixture.nextTask()
      counts.push(stream.live)
    }
  }
  expect(counts).toEqual([1, 0, 1, 0])
})

test('notices an element taken out of an ancestor that has just been removed', async () => {
  const stream = fixture.subscribeIn('connect', 'destroy name')
  const ancestor = fixture.box()
  const element = await fixture.mount(ancestor)
  ancestor.remove()
  const other = document.body.appendChild(fixture.create())
  element.remove()
  await fixture.ready(other)
  expect(stream.live).toBe(1)
})

test('ends everything when a test calls the destroy hook by hand', async () => {
  const stream = fixture.subscribeIn('connect', 'destroy name')
  const element = await fixture.mount()
  const mounted = stream.live
  element.disconnectedCallback()
  expect([mounted, stream.live]).toEqual([1, 0])
})

test.inFreshPage('watches only while some element has an unfinished subscription', async () => {
  const done = new fixture.rxjs.Subject()
  const counts = []
  const count = () => counts.push(fixture.watchers.mutations.size + fixture.watchers.appearances)
  fixture.subscribeIn('connect', 'connect name', done)
  await fixture.mount()
  await fixture.mount()
  count()
  done.complete()
  await fixture.nextTask()
  count()
  fixture.subscribeIn('connect', 'destroy name')
  const element = await fixture.mount()
  count()
  element.remove()
  await fixture.nextTask()
  count()
  expect(counts).toEqual([1, 0, 1, 0])
})

test.inFreshPage('lets go of elements that wait for an attachment that never comes', async () => {
  const stream = fixture.subscribeIn('constructor', 'connect name')
  // Not WeakRefs: Firefox does not clear those here, even for a bare <div>.
  let alive = 1000
  window.registry = new FinalizationRegistry(() => alive--)
  Array.from({ length: alive }, () => registry.register(fixture.create(), 0))
  await fixture.nextTask()
  expect(fixture.watchers.appearances).toBe(1000)
  await expectCollected([{ deref: () => alive }])
  await expect.poll(() => fixture.watchers.mutations.size).toBe(0)
  expect(stream.started).toBe(0)
})

test.inFreshPage('does work in proportion to the number of elements', async () => {
  fixture.countNodeVisits()
  const stream = fixture.subscribeIn('connect', 'destroy name')
  const results = []
  for (const length of [1000, 10_000]) {
    fixture.watchers.nodeVisits = 0
    const list = fixture.box()
    const elements = Array.from({ length }, () => list.appendChild(fixture.create()))
    await fixture.nextTask()
    for (const element of elements) list.prepend(element)
    await fixture.nextTask()
    const reordered = stream.live
    list.remove()
    await fixture.nextTask()
    results.push({ live: [reordered, stream.live], visits: fixture.watchers.nodeVisits })
  }
  const [small, large] = results
  expect([small.live, large.live]).toEqual([
    [1000, 0],
    [10_000, 0],
  ])
  expect(large.visits / small.visits).toBeCloseTo(10, 0)
})
