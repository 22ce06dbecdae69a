// How the time of each queue grows with its work. A case sets up, and returns the work, which returns its count.
import { batch, createEvent, createScope, createState, derive, effect, whenSettled } from '@rx-facade/js'
import { createHistory } from '@rx-facade/js/history'
import { NEVER, range, Subject, take, tap } from 'rxjs'
import { printTable, round } from './tools.mjs'

function chainWith(link, createWriter, head = 'n') {
  return (count) => {
    const source = createState({ child: { n: 0, heard: 0 } }).nest('child')
    const write = createWriter(source)
    let last = source.select(head)
    let heard = 0
    for (let index = 0; index < count; index++) {
      last = link(last)
      last.subscribe(() => write(++heard))
    }
    return () => {
      source.update(({ n }) => ({ n: n + 1 }))
      return heard - count
    }
  }
}

const ofOne = (previous) => derive([previous], (n) => n + 1)
const ofTwo = (previous) => derive([previous, createState(1)], (n, step) => n + step)
const anotherKey = (source) => source.nest('heard').set
const anotherState = () => createState(0).set

const cases = {
  'a chain of derivations whose subscribers write another state': chainWith(ofOne, anotherState),
  'the same, each link joining a state of its own': chainWith(ofTwo, anotherState),
  'the same, writing another key of the source': chainWith(ofOne, anotherKey),
  'the same, with a selector function at the head': chainWith(ofOne, anotherKey, ({ n }) => n),
  '`effect`: values behind one slow run'(count) {
    const [source$, slow$] = [new Subject(), new Subject()]
    let heard = 0
    source$.pipe(effect((n) => (n ? n : slow$))).subscribe(() => heard++)
    return () => {
      for (let n = 0; n <= count; n++) source$.next(n)
      slow$.complete()
      return heard
    }
  },
  '`effect`: runs side by side'(count) {
    const answer = createEvent()
    let heard = 0
    return () => {
      const merged = effect(() => answer.$.pipe(take(1)), { strategy: 'merge' })
      range(count)
        .pipe(merged)
        .subscribe(() => heard++)
      answer.handler()
      return heard
    }
  },
  'an event that its listener fires again'(count) {
    const { $, handler } = createEvent()
    let heard = 0
    $.subscribe(() => ++heard < count && handler())
    return () => (handler(), heard)
  },
  'events fired as features start'(count) {
    const { $, handler } = createEvent()
    let heard = 0
    return () => {
      createScope().justSubscribe(range(count).pipe(tap(handler)), $.pipe(tap(() => heard++)), NEVER)
      return heard
    }
  },
  '`whenSettled` in a batch'(count) {
    let heard = 0
    return () => (batch(() => range(count).subscribe(() => whenSettled(() => heard++))), heard)
  },
  'steps of a history without a limit'(count) {
    const state = createState(0)
    createHistory(state, { limit: Infinity }).features$.subscribe()
    return () => (range(1, count).subscribe(state.set), state.get())
  },
}

function milliseconds(name, count) {
  const work = cases[name](count)
  globalThis.gc()
  const start = performance.now()
  const done = work()
  const time = performance.now() - start
  if (done !== count) throw new Error(`"${name}" did ${done} of ${count}.`)
  return time
}

printTable(
  ['work', '1,000 (ms)', '10,000 (ms)', 'growth'],
  Object.keys(cases).map((name) => {
    // The larger first, so that both are measured warm.
    const [large, small] = [10_000, 1000].map((count) =>
      Math.min(...Array.from({ length: 5 }, () => milliseconds(name, count))),
    )
    return [name, round(small), round(large), `${round(large / small)}x`]
  }),
)
