import { expect, test } from '@playwright/test'
import { buildElements } from './elements/build-elements.mjs'
import { expectCollected, useFixture } from './support'

useFixture('probes', buildElements)
test.beforeEach(({ page }) => page.evaluate(() => fixture.defineElements('plain')))

test('notices a late insertion into an unwatched shadow root when it comes into view', async ({ page }) => {
  await page.evaluate(async () => {
    window.stream = fixture.subscribeIn('constructor', 'connect name')
    window.element = fixture.create()
    const root = fixture.box().attachShadow({ mode: 'closed' })
    await fixture.nextTask()
    root.append(element)
  })
  await expect.poll(() => page.evaluate(() => stream.live)).toBe(1)
  expect(await page.evaluate(() => fixture.watchers.appearances)).toBe(0)
  await page.evaluate(() => element.remove())
  expect(await page.evaluate(() => stream.live)).toBe(0)
})

test('componentUtil(this) in the connect hook starts a hidden element at once', async ({ page }) => {
  const live = await page.evaluate(async () => {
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
    return [attached, stream.live]
  })
  expect(live).toEqual([1, 0])
})

test('follows an element into another shadow root, and into another document', async ({ page }) => {
  const live = await page.evaluate(async () => {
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
    return counts
  })
  expect(live).toEqual([1, 0, 1, 0])
})

test('notices an element taken out of an ancestor that has just been removed', async ({ page }) => {
  const live = await page.evaluate(async () => {
    const stream = fixture.subscribeIn('connect', 'destroy name')
    const ancestor = fixture.box()
    const element = await fixture.mount(ancestor)
    ancestor.remove()
    const other = document.body.appendChild(fixture.create())
    element.remove()
    await fixture.ready(other)
    return stream.live
  })
  expect(live).toBe(1)
})

test('ends everything when a test calls the destroy hook by hand', async ({ page }) => {
  const live = await page.evaluate(async () => {
    const stream = fixture.subscribeIn('connect', 'destroy name')
    const element = await fixture.mount()
    const mounted = stream.live
    element.disconnectedCallback()
    return [mounted, stream.live]
  })
  expect(live).toEqual([1, 0])
})

test('watches only while some element has an unfinished subscription', async ({ page }) => {
  const observers = await page.evaluate(async () => {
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
    return counts
  })
  expect(observers).toEqual([1, 0, 1, 0])
})

test('lets go of elements that wait for an attachment that never comes', async ({ page }) => {
  const waiting = await page.evaluate(async () => {
    window.stream = fixture.subscribeIn('constructor', 'connect name')
    window.references = Array.from({ length: 1000 }, () => new WeakRef(fixture.create()))
    return fixture.watchers.appearances
  })
  expect(waiting).toBe(1000)
  await expectCollected(page)
  await expect.poll(() => page.evaluate(() => fixture.watchers.mutations.size)).toBe(0)
})

test('does work in proportion to the number of elements', async ({ page }) => {
  const [small, large] = await page.evaluate(async () => {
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
    return results
  })
  expect([small.live, large.live]).toEqual([
    [1000, 0],
    [10_000, 0],
  ])
  expect(large.visits / small.visits).toBeCloseTo(10, 0)
})
