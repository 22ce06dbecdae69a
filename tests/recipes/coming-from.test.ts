import { Subject } from 'rxjs'
import { order } from '../../.generated/docs/coming-from/aims'
import { cell, cool, warmAir } from '../../.generated/docs/coming-from/cells'
import { search } from '../../.generated/docs/coming-from/cycle'
import { channel, messages$, paused } from '../../.generated/docs/coming-from/flyd'
import { deliveries, removeEffect, stop, store } from '../../.generated/docs/coming-from/redux-usage'
import { createGreeter } from '../../.generated/docs/coming-from/rx-state'
import { station } from '../../.generated/docs/coming-from/services'
import { captureErrors, nextTask, record } from '../support/observe'

const errors = captureErrors()

describe('Meiosis', () => {
  it('patches a cell deeply, and runs one action on any nested cell', () => {
    const { water } = cell.get()
    warmAir()
    expect(cell.get().air).toEqual({ degrees: 21 })
    expect(cell.get().water).toBe(water)
    cool(cell.nest('water'))
    expect(cell.get()).toEqual({ air: { degrees: 21 }, water: { degrees: 11 } })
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

it('AIMS: writes through mutators only, and lets the accumulator veto', () => {
  const totals = record(order.total)
  order.setQuantity(3)
  order.setQuantity(-1)
  expect(totals).toEqual([4, 12])
  expect(order.state.get()).toEqual({ price: 4, quantity: 3 })
  expect([order.state.update, order.state.set]).toEqual([undefined, undefined])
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
