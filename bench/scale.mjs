// How time and memory grow with the number of subscribers and writes.
import { createEvent, createScope, createState } from '@rx-facade/js'
import { heapUsed, printTable, round } from './tools.mjs'

const subscribers = {
  state() {
    const state = createState(0)
    return (callback) => state.subscribe(callback)
  },
  'a key each'() {
    const state = createState({})
    return (callback, index) => state.select(index).subscribe(callback)
  },
  event() {
    const { $ } = createEvent()
    return (callback) => $.subscribe(callback)
  },
  scope() {
    const [scope, state] = [createScope(), createState(0)]
    return (callback) => scope.subscribe(state, callback)
  },
  // What caches and the collector alone make of ten times as many.
  'floor (a Set of callbacks)'() {
    const callbacks = new Set()
    return (callback) => callbacks.add(callback) && { unsubscribe: () => callbacks.delete(callback) }
  },
}

function milliseconds(subscribe, count, lastInFirst) {
  const callbacks = Array.from({ length: count }, () => () => undefined)
  globalThis.gc()
  const start = performance.now()
  const subscriptions = callbacks.map(subscribe)
  if (lastInFirst) subscriptions.reverse()
  for (const subscription of subscriptions) subscription.unsubscribe()
  return performance.now() - start
}

console.log(`node ${process.execArgv.join(' ')}\n`)
printTable(
  ['subscribe, then unsubscribe', '10,000 (ms)', '100,000 (ms)', 'growth'],
  Object.entries(subscribers).flatMap(([name, create]) =>
    [false, true].map((lastInFirst) => {
      const [small, large] = [10_000, 100_000].map((count) =>
        Math.min(...Array.from({ length: 15 }, () => milliseconds(create(), count, lastInFirst))),
      )
      const label = `${name}, ${lastInFirst ? 'last' : 'first'} in first`
      return [label, round(small), round(large), `${round(large / small)}x`]
    }),
  ),
)

const state = createState({ a: 0, b: 0 })
for (const stream of [state, state.select('a'), state.select(({ a }) => [a]), state.changes()])
  stream.subscribe()
const heapAfter = (writes) => {
  for (let write = 0; write < writes; write++) state.update(({ a }) => ({ a: a + 1 }))
  return heapUsed()
}
const warm = heapAfter(100_000)
console.log(`A million writes change the heap by ${round((heapAfter(1_000_000) - warm) / 1024)} KiB.\n`)
