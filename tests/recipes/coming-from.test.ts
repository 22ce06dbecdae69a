import { effect } from '@rx-facade/js'
import { filter, Subject } from 'rxjs'
import { search } from '../../.generated/docs/coming-from/cycle'
import { channel, messages$, paused } from '../../.generated/docs/coming-from/flyd'
import { warehouse } from '../../.generated/docs/coming-from/redux'
import { createGreeter } from '../../.generated/docs/coming-from/rx-state'
import { station } from '../../.generated/docs/coming-from/services'
import { profile, stock } from '../../.generated/docs/state/merging'
import { captureErrors, nextTask, record } from '../support/observe'

const errors = captureErrors()

describe('Meiosis', () => {
  it('patches a cell deeply, and runs an action on a nested cell', () => {
    expect(profile.get()).toEqual({ user: { name: 'Ada', visits: 1 } })
    profile.nest('user').update(({ visits }) => ({ visits: visits - 1 }))
    expect(profile.get()).toEqual({ user: { name: 'Ada', visits: 0 } })
  })

  it("runs each nested component's service on its own part, from start to stop", () => {
    const app = station.create({ initial: { water: { degrees: -1, freezing: false } } })
    const stopServices = app.start()
    expect(app.state.get()).toEqual({
      air: { degrees: 5, freezing: false },
      water: { degrees: -1, freezing: true },
    })
    app.air.measure(0)
    stopServices()
    app.water.measure(8)
    expect(app.state.get()).toEqual({
      air: { degrees: 0, freezing: true },
      water: { degrees: 8, freezing: true },
    })
  })
})

it('AIMS: lets the accumulator veto, and has no writer in safe mode', () => {
  const safe = stock.readOnly()
  const counts = record(safe.select('count'))
  stock.update({ count: 3 })
  stock.update({ count: -1 })
  expect(counts).toEqual([0, 3])
  expect([safe.update, safe.set]).toEqual([undefined, undefined])
})

it('RxState: is silent until a value is set, then connects and holds until destroyed', () => {
  const name$ = new Subject()
  const greeted = []
  const greeter = createGreeter(name$, (name) => greeted.push(name))
  const visits = record(greeter.visits$)
  expect([greeted, visits]).toEqual([[], []])

  for (const name of ['Ada', 'Ada', 'Grace']) name$.next(name)
  greeter.visit(2)
  greeter.visit(3)
  greeter.destroy()
  greeter.visit(4)
  expect([greeted, visits, name$.observed]).toEqual([['Ada', 'Grace'], [2, 5], false])
})

it('Redux: reduces what the middleware lets through, with an effect that can be removed', () => {
  const store = warehouse.create({ deps: { middleware: filter((action) => action.item !== '') } })
  const stop = store.start()
  const deliveries = []
  const removeEffect = store.addEffect(
    store.changes('received').pipe(effect(({ current }) => deliveries.push(current))),
  )
  const labels = []
  store.changes().subscribe(({ label }) => labels.push(label))
  store.dispatch({ type: 'received', item: 'nails', count: 5 })
  store.dispatch({ type: 'received', item: '', count: 1 })
  store.dispatch({ type: 'received', item: 'glue', count: 1 })
  store.dispatch({ type: 'discontinued', item: 'glue' })
  removeEffect()
  store.dispatch({ type: 'received', item: 'nails', count: 2 })
  stop()
  store.dispatch({ type: 'discontinued', item: 'nails' })

  expect(store.state.get()).toStrictEqual({ nails: 7 })
  expect(labels).toEqual(['received', 'received', 'discontinued', 'received'])
  expect(deliveries).toEqual([{ nails: 5 }, { nails: 5, glue: 1 }])
})

it('flyd: follows the latest stream, and batches while paused', () => {
  const [news$, sport$] = [new Subject(), new Subject()]
  const batches = record(messages$)
  channel.handler(news$)
  news$.next('a')
  paused.set(true)
  news$.next('b')
  channel.handler(sport$)
  news$.next('left behind')
  sport$.next('c')
  for (const value of [false, true, false]) paused.set(value)
  expect(batches).toEqual([['a'], ['b', 'c']])
})

it('Cycle: feeds a driver from a sink and its answers back, also after a failure', async () => {
  const requests = []
  const find = (text, signal) =>
    new Promise((resolve, reject) => requests.push({ text, signal, resolve, reject }))
  const app = search.create({ deps: { find } })
  const dispose = app.start()
  const matches = record(app.state.select('matches'))

  for (const text of ['r', 'rx', 'rxj']) app.type(text)
  requests[0].resolve(['stale'])
  requests[1].reject('offline')
  await nextTask()
  app.type('rxjs')
  requests[2].resolve(['rxjs 7'])
  await nextTask()
  app.type('vue')
  dispose()

  expect(requests.map(({ text, signal }) => [text, signal.aborted])).toEqual([
    ['rx', true],
    ['rxj', false],
    ['rxjs', false],
    ['vue', true],
  ])
  expect([matches, errors]).toEqual([[[], ['rxjs 7']], ['offline']])
})
