import { afterEach, beforeAll, expect, expectCollected, test } from '../engines/cases'
import * as fixture from './probes'

const { kind } = fixture

beforeAll(() => fixture.defineElements(kind))
afterEach(() => fixture.plan({}))

/** Live subscriptions when mounted, moved, removed and attached again. */
function expectedRow(kind, names, hook) {
  if (names === 'connect name' || hook.includes('connect')) return [1, 1, 0, 1]
  return kind === 'stencil-lazy' ? [1, 0, 0, 0] : [1, 1, 0, 0]
}

async function readRow({ names, hook, roots, creation, target }) {
  const { box, click, create, nextTask, ready, subscribeIn } = fixture
  const stream = subscribeIn(hook, names)
  const ancestor = box()
  let parent = box(ancestor)
  if (roots !== 'no') parent = box(box(parent.attachShadow({ mode: roots })).attachShadow({ mode: roots }))
  if (creation === 'created') parent.append(create())
  else parent.innerHTML = '<probe-element></probe-element>'
  const element = await ready(parent.firstChild)
  click(element)
  const [node, home] = target === 'itself' ? [element, parent] : [ancestor, document.body]
  const row = []
  for (const step of [() => {}, () => box(home).append(node), () => node.remove(), () => home.append(node)]) {
    step()
    await nextTask()
    row.push(stream.live)
  }
  ancestor.remove()
  await nextTask()
  return [...row, stream.live]
}

for (const names of Object.keys(fixture.utils)) {
  test(`${names}: follows mount, move, removal and return, wherever it subscribes`, async () => {
    const hooks = ['field', 'constructor', 'connect', 'load', 'click']
    if (kind === 'lit') hooks.push('before super.connectedCallback')
    for (const hook of hooks) {
      for (const [roots, creation, target] of [
        ['no', 'created', 'itself'],
        ['no', 'upgraded', 'itself'],
        ['no', 'created', 'ancestor'],
        ['open', 'created', 'itself'],
        ['open', 'upgraded', 'ancestor'],
        ['closed', 'upgraded', 'itself'],
        ['closed', 'created', 'ancestor'],
      ]) {
        const scenario = { names, hook, roots, creation, target }
        const row = await readRow(scenario)
        expect.soft(row, JSON.stringify(scenario)).toEqual([...expectedRow(kind, names, hook), 0])
      }
    }
  })

  test(`${names}: unsubscribes by the next microtask, after its destroy hook was heard`, async () => {
    const closed = fixture.createEvent()
    const stream = fixture.counted(closed.$)
    const heard = []
    const observer = { next: (value) => heard.push(value), complete: () => heard.push('complete') }
    fixture.plan({
      load: (component) => fixture.utils[names](component).subscribe(stream.$, observer),
      disconnect: () => closed.handler('closed'),
    })
    const element = await fixture.mount()
    element.remove()
    await Promise.resolve()
    expect({ heard, live: stream.live }).toEqual({
      heard: names === 'connect name' ? ['closed'] : ['closed', 'complete'],
      live: 0,
    })
  })

  test(`${names}: a late subscription on a removed element does not leak`, async () => {
    const stream = fixture.subscribeIn('click', names)
    const counts = []
    for (const hasSubscribedBefore of [false, true]) {
      const element = await fixture.mount()
      if (hasSubscribedBefore) fixture.click(element)
      element.remove()
      await fixture.nextTask()
      fixture.click(element)
      await Promise.resolve()
      counts.push(stream.live)
    }
    expect(counts).toEqual([0, 0])
  })

  test(`${names}: is not doubled or leaked by moves in the task of its mounting`, async () => {
    const stream = fixture.subscribeIn('connect', names)
    const [kept, dropped] = [fixture.create(), fixture.create()]
    for (let move = 0; move < 3; move++) fixture.box().append(kept, dropped)
    dropped.remove()
    await fixture.ready(kept)
    await fixture.ready(dropped)
    const mounted = stream.live
    kept.remove()
    await fixture.nextTask()
    expect([mounted, stream.live]).toEqual([1, 0])
  })

  test.inFreshPage(`${names}: 1,000 removed elements leave no subscription, and are collected`, async () => {
    const stream = fixture.counted(fixture.createState(0))
    const subscribe = (component) => fixture.utils[names](component).bind({ value: stream.$ })
    fixture.plan({ connect: subscribe, load: subscribe })
    const list = fixture.box()
    const elements = Array.from({ length: 1000 }, () => list.appendChild(fixture.create()))
    await fixture.ready(elements.at(-1))
    const mounted = stream.live
    const references = elements.splice(0).map((element) => new WeakRef(element))
    list.replaceChildren()
    await fixture.nextTask()
    expect([mounted, stream.live]).toEqual([2000, 0])
    await expectCollected(references)
    await expect.poll(() => fixture.watchers.mutations.size).toBe(0)
  })
}

for (const names of Object.keys(fixture.utils)) {
  test(`${names}: subscribing after an await in the connect hook makes no doubles`, async () => {
    const stream = fixture.counted(fixture.rxjs.NEVER)
    // A method, because the bundler would rename a function.
    const probe = {
      async connectedCallback(component) {
        await Promise.resolve()
        fixture.utils[names](component).subscribe(stream.$)
        await Promise.resolve()
        fixture.utils[names](component).bind({ value: stream.$ })
      },
    }
    fixture.plan({ connect: probe.connectedCallback })
    const element = await fixture.mount()
    const counts = [stream.live]
    const move = () => fixture.box().append(element)
    for (const step of [move, move, () => element.remove(), move]) {
      step()
      await fixture.nextTask()
      counts.push(stream.live)
    }
    expect(counts).toEqual([2, 2, 2, 0, 2])
  })
}

test('componentUtil(this) in the connect hook lets an event fired there be heard', async () => {
  const [util, connected, heard] = [fixture.utils['connect name'], fixture.createEvent(), []]
  fixture.plan({
    constructor: (component) => util(component).subscribe(connected.$, (value) => heard.push(value)),
    connect: (component) => (util(component), connected.handler('connected')),
  })
  const element = await fixture.mount()
  element.remove()
  await fixture.nextTask()
  document.body.append(element)
  await fixture.nextTask()
  expect(heard).toEqual(['connected', 'connected'])
})

test('a debounce survives a list reorder', async () => {
  const typed = fixture.createEvent()
  const stream = fixture.counted(typed.$.pipe(fixture.rxjs.debounceTime(20)))
  const heard = []
  fixture.plan({
    load: (component) =>
      fixture.utils['connect name'](component).subscribe(stream.$, (text) => heard.push(text)),
  })
  const [first, second] = [await fixture.mount(), await fixture.mount()]
  typed.handler('milk')
  second.after(first)
  await expect.poll(() => heard).toEqual(['milk', 'milk'])
  expect(stream.started).toBe(2)
})

test('on return, shows current state and runs each unfinished stream once', async () => {
  const { counted, rxjs, utils } = fixture
  const state = fixture.createState('first')
  const streams = [rxjs.NEVER, rxjs.NEVER, rxjs.NEVER, rxjs.of(1)].map(counted)
  const [onConnect, alsoOnConnect, onLoad, finished] = streams
  const heard = []
  fixture.plan({
    connect: (component) => utils['connect name'](component).justSubscribe(onConnect.$, alsoOnConnect.$),
    load(component) {
      utils['connect name'](component).justSubscribe(onLoad.$, finished.$)
      utils['connect name'](component).subscribe(state, (value) => heard.push(value))
    },
  })
  const element = await fixture.mount()
  element.remove()
  await fixture.nextTask()
  state.set('missed')
  state.set('current')
  document.body.append(element)
  await fixture.nextTask()
  expect({
    heard,
    started: streams.map((each) => each.started),
    live: streams.map((each) => each.live),
  }).toEqual({ heard: ['first', 'current'], started: [2, 2, 2, 1], live: [1, 1, 1, 0] })
})

test('an element that is never attached subscribes to nothing', async () => {
  const stream = fixture.subscribeIn('constructor', 'connect name')
  const element = fixture.create()
  await fixture.nextTask()
  const before = stream.started
  await fixture.ready(document.body.appendChild(element))
  expect([before, stream.started]).toEqual([0, 1])
})

// The lazy build constructs a component only once its element is attached.
if (kind !== 'stencil-lazy' && 'destroy name' in fixture.utils) {
  test('destroy name: a constructor subscribes at once, then waits for attachment', async () => {
    const stream = fixture.subscribeIn('constructor', 'destroy name')
    const element = fixture.create()
    const counts = [stream.live]
    await Promise.resolve()
    counts.push(stream.live)
    await fixture.ready(document.body.appendChild(element))
    expect([...counts, stream.live]).toEqual([1, 0, 1])
  })
}
