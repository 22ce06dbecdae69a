import { createCache } from '@rx-facade/js/resource'
import fc from 'fast-check'
import { Observable, Subject } from 'rxjs'
import { captureErrors } from '../../../../tests/support/observe'
import { mountResource } from '../../../../tests/support/resource'

captureErrors()

const step = fc.record({
  action: fc.constantFrom(
    ...'ask ask answer answer emit join fail invalidate invalidateAll set reload write clear'.split(' '),
  ),
  key: fc.constantFrom('a', 'b'),
  index: fc.nat(1),
  // A nested step is taken from inside a subscriber, if the step before it causes an emission.
  nested: fc.boolean(),
})

/** Plays the steps on two resources that share a cache. A key's version rises each time its data changes. */
function play(strategy, steps, ttlMs) {
  const cache = createCache({ ttlMs })
  const versions = { a: 0, b: 0 }
  const requests = new Set()
  const loader = (key) =>
    new Observable((subscriber) => {
      const request = { key, data: key + versions[key], subscriber }
      requests.add(request)
      return () => requests.delete(request)
    })
  const views = []
  const joiners = []
  let cleared = { a: -1, b: -1 }
  const leaks = []
  function hear({ data }) {
    if (data && Number(data.slice(1)) <= cleared[data[0]]) leaks.push(data)
    if (views.length === 2 && steps[0]?.nested) take(steps.shift())
  }
  while (views.length < 2) {
    const reload = new Subject()
    views.push({ reload, ...mountResource(loader, { cache, strategy, reload }, hear) })
  }

  function set(key) {
    const data = key + ++versions[key]
    // A stream that has answered goes on after a `set`, and is taken to know of it.
    for (const request of requests) if (request.key === key && request.isStream) request.data = data
    cache.set(key, data)
  }

  function invalidate(onlyKey?) {
    const keys = onlyKey ? [onlyKey] : ['a', 'b']
    const stale = [...requests].filter(({ key }) => keys.includes(key))
    keys.forEach((key) => versions[key]++)
    cache.invalidate(onlyKey)
    expect(stale.filter((request) => requests.has(request))).toEqual([])
  }

  /** A load that begins now must get nothing older than the key's version. */
  function join(key) {
    const floor = versions[key]
    const joiner = mountResource(loader, { cache, strategy }, ({ data }) => {
      if (data && Number(data.slice(1)) < floor) leaks.push(`${data} after ${floor}`)
    })
    joiners.push(joiner)
    joiner.ask(key)
  }

  function take({ action, key, index }) {
    const view = views[index]
    const request = [...requests].filter(({ settled }) => !settled).at(-index)
    if (action === 'ask') view.ask(Object.assign(view, { query: key, isCleared: false }).query)
    else if (action === 'join') join(key)
    else if (action === 'reload') view.reload.next()
    else if (action === 'set') set(key)
    else if (action === 'invalidate') invalidate(key)
    else if (action === 'invalidateAll') invalidate()
    else if (action === 'write') {
      // `exhaust` may have dropped the query, and would reload another.
      if (view.query && strategy !== 'exhaust') versions[view.query]++
      view.reload.next()
    } else if (action === 'clear') {
      cleared = { a: versions.a++, b: versions.b++ }
      views.forEach((each) => (each.isCleared = true))
      cache.clear()
    } else if (request) {
      Object.assign(request, action === 'emit' ? { isStream: true } : { settled: true })
      if (action === 'fail') return request.subscriber.error('down')
      request.subscriber.next(request.data)
      if (action === 'answer') request.subscriber.complete()
    }
  }

  while (steps.length) {
    take(steps.shift())
    const keys = [...requests].map(({ key }) => key)
    expect(keys).toEqual([...new Set(keys)])
  }
  while (requests.size) take({ action: 'answer', index: 0 })
  for (const { query, isCleared, shown, stop } of views) {
    // `exhaust` may have dropped the last query.
    const key = strategy === 'exhaust' ? /^success (.)/.exec(shown.at(-1))?.[1] : query
    const mayBeIdle = !query || (isCleared && shown.at(-1) === 'idle')
    expect(shown.at(-1)).toMatch(mayBeIdle ? 'idle' : new RegExp(`^(error|success ${key}${versions[key]}$)`))
    stop()
  }
  for (const { shown, stop } of joiners) {
    expect(shown.at(-1)).not.toMatch('loading')
    stop()
  }
  cache.invalidate()
  expect([requests.size, leaks]).toEqual([0, []])
}

it.each(['switch', 'concat', 'exhaust', 'merge'])(
  '%s ends on fresh data for the last query, with one request a key and nothing from before a clear, nor an outdated answer for a new load, whatever happens in whatever order',
  (strategy) => {
    const steps = fc.array(step, { maxLength: 25, size: 'max' })
    fc.assert(
      fc.property(steps, fc.constantFrom(0, Infinity), (all, ttlMs) => play(strategy, [...all], ttlMs)),
      { seed: 5, numRuns: 300 },
    )
  },
)
