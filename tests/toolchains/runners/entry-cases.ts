import { createEvent, createState, deepMerge, defineFacade, effect } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { forget, persist } from '@rx-facade/js/persist'
import { createCache, resource } from '@rx-facade/js/resource'
import { createRouter } from '@rx-facade/js/router'
import { runInNewContext } from 'node:vm'
import { reported } from './fail-on-errors'
import { BYTES, bytesOf, microtasks, TEXT } from './support'

afterEach(() => void jest.useRealTimers())

it("merges another realm's objects", () => {
  for (const options of [{}, { merge: deepMerge }]) {
    const state = createState(runInNewContext('({ a: 1, b: { c: 1 } })'), options)
    state.update({ a: 2 })
    state.update(runInNewContext('({ b: { c: 2 } })'))
    expect(state.get()).toEqual({ a: 2, b: { c: 2 } })
  }
})

it.each([
  ['Blob', () => new Blob(['a'])],
  ['File', () => new File(['a'], 'a.txt')],
  ['FormData', () => new FormData()],
  ['Headers', () => new Headers()],
  ['URLSearchParams', () => new URLSearchParams()],
  ['AbortSignal', () => new AbortController().signal],
])('replaces a %s in a state, whole', (_name, create) => {
  const state = createState({ value: create() })
  for (const next of [create(), create()]) {
    state.nest('value').update(next)
    expect(state.get().value).toBe(next)
  }
})

it('resets a state that holds a Blob', async () => {
  const initial = () => ({ file: new Blob(['a']) })
  const setup = ({ state }) => ({ file: state.nest('file') })
  const { file } = defineFacade({ name: 'upload', initial, setup }).create()
  file.set(new Blob(['b']))
  file.reset()
  expect(await bytesOf(file.get())).toEqual([97])
})

it('aborts a replaced effect, and reports no failure for that', async () => {
  const [event, signals] = [createEvent(), []]
  const work = (_value, signal) =>
    new Promise((_resolve, reject) => {
      signals.push(signal)
      signal.addEventListener('abort', () => reject(signal.reason))
    })
  const running = event.$.pipe(effect(work, { strategy: 'switch' })).subscribe()
  event.handler(1)
  event.handler(2)
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false])
  running.unsubscribe()
  await microtasks()
})

it('caches a resource by URL, URLSearchParams and foreign data', async () => {
  jest.useFakeTimers()
  const [asked, shown] = [createEvent(), []]
  let loads = 0
  const running = asked.$.pipe(
    resource(async () => ++loads, { cache: createCache({ ttlMs: 1000 }) }),
  ).subscribe(({ data }) => shown.push(data))
  for (const page of [1, 2, 1]) {
    const foreign = runInNewContext('({ at: new Date(0), tags: new Set([1]) })')
    asked.handler([new URL('http://shop.test/é'), new URLSearchParams({ page }), foreign])
    await microtasks()
  }
  expect([loads, shown.at(-1)]).toEqual([2, 1])
  running.unsubscribe()
})

function mapStorage(wrap) {
  const saved = new Map()
  return {
    getItem: (key) => wrap(saved.get(key) ?? null),
    setItem: (key, text) => wrap(void saved.set(key, text)),
    removeItem: (key) => wrap(void saved.delete(key)),
  }
}
const storages = {
  "the environment's storage": () => globalThis.localStorage ?? mapStorage((value) => value),
  'an async storage': () => mapStorage((value) => Promise.resolve(value)),
}

it.each(Object.keys(storages))('persists to %s, under fake timers', async (name) => {
  jest.useFakeTimers()
  const options = { key: 'saved', storage: storages[name](), syncTabs: true }
  async function visit(change?) {
    const state = createState({ value: null })
    const running = persist(state, options).subscribe()
    await jest.advanceTimersByTimeAsync(1000)
    if (change) state.set(change)
    await jest.advanceTimersByTimeAsync(1000)
    running.unsubscribe()
    return state.get().value
  }
  const foreign = runInNewContext('({ at: new Date(5), map: new Map([[1, [2]]]) })')
  await visit({
    value: { text: TEXT, bytes: new Uint8Array(BYTES), url: new URL('http://shop.test/'), foreign },
  })
  const { text, bytes, url, foreign: restored } = await visit()
  expect([text, [...bytes], url.href]).toEqual([TEXT, BYTES, 'http://shop.test/'])
  expect(restored).toEqual({ at: new Date(5), map: new Map([[1, [2]]]) })
  await forget(options)
  expect(await visit()).toBe(null)
})

const routes = { home: '/', item: '/items/:id' }

it.each(['memory', 'history', 'hash'])('routes in %s mode, while fake timers stand still', async (mode) => {
  globalThis.history?.replaceState(null, '', '/')
  jest.useFakeTimers()
  const router = createRouter({ routes, mode })
  const stop = router.start()
  await microtasks()
  const first = router.route.get().name
  const guarding = router.guard(async () => true).subscribe()
  router.navigate('item', { id: TEXT }, { query: { q: TEXT } })
  await microtasks()
  const second = router.route.get()
  guarding.unsubscribe()
  stop()
  expect(first).toBe('home')
  expect(second).toMatchObject({ params: { id: TEXT }, query: { q: TEXT } })
})

it('reports a navigation of a stopped router, while fake timers stand still', async () => {
  jest.useFakeTimers()
  createRouter({ routes, mode: 'memory' }).navigate('home')
  await microtasks()
  expect(reported.pop()?.message).toContain('not running')
})

it("keeps another realm's rows, and lifts an optimistic edit", async () => {
  jest.useFakeTimers()
  const foreignRows = () => runInNewContext(`[{ id: '${TEXT}', at: new Date(0), n: 1 }]`)
  const rows = collection(createState({ rows: entities(foreignRows()) }).nest('rows'))
  const [row] = rows.all.get()
  rows.setAll(foreignRows())
  expect(rows.row(TEXT).get()).toBe(row)
  rows.update(TEXT, { n: 2 })
  rows.optimistic(TEXT, { n: 3 }, runInNewContext('Promise.reject(1)')).subscribe({ error() {} })
  expect(rows.row(TEXT).get().n).toBe(3)
  await microtasks()
  expect(rows.row(TEXT).get().n).toBe(2)
})
