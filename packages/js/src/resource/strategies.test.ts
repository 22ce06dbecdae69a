import { resource } from '@rx-facade/js/resource'
import { firstValueFrom, of, share, skip, Subject } from 'rxjs'
import { captureErrors, nextTask, record } from '../../../../tests/support/observe'
import { manualLoader, mountResource } from '../../../../tests/support/resource'

const errors = captureErrors()
let loader, loads
beforeEach(() => {
  ;({ loader, loads } = manualLoader())
})

it('switch aborts the replaced load, and ignores how it ends', async () => {
  const settlers = []
  const { ask, shown } = mountResource(
    (_, signal) => new Promise((resolve, reject) => settlers.push({ resolve, reject, signal })),
  )
  ask('a', 'b', 'c')
  settlers[2].resolve('C')
  settlers[0].resolve('A')
  settlers[1].reject(new Error('cancelled'))
  await nextTask()
  expect(settlers.map(({ signal }) => signal.aborted)).toEqual([true, true, false])
  expect([shown, errors]).toEqual([['idle', 'loading', 'success C'], []])
})

it('concat loads in turn', () => {
  const { ask, shown } = mountResource(loader, { strategy: 'concat' })
  ask('a', 'b')
  expect(loads).toHaveLength(1)
  loads[0].fail('down')
  loads[1].answer('B')
  expect(shown).toEqual(['idle', 'loading', 'error down', 'loading', 'success B'])
})

it('exhaust drops queries during a load', () => {
  const { ask } = mountResource(loader, { strategy: 'exhaust' })
  ask('a', 'b')
  loads[0].answer('A')
  ask('c')
  expect(loads.map(({ query }) => query)).toEqual(['a', 'c'])
})

it('merge is loading until the newest query is answered', () => {
  const { ask, shown } = mountResource(loader, { strategy: 'merge' })
  ask('a', 'b')
  loads[0].answer('A')
  loads[1].answer('B')
  expect(shown).toEqual(['idle', 'loading', 'loading A', 'success B'])
})

it.each([
  ['answer', 'success B'],
  ['fail', 'error B'],
])('merge never lays an old answer over a newer %s', (outcome, expected) => {
  const { ask, shown } = mountResource(loader, { strategy: 'merge' })
  ask('a', 'b')
  loads[1][outcome]('B')
  loads[0].answer('A')
  expect(shown).toEqual(['idle', 'loading', expected])
})

it('merge reports the failure of an older load, which the status cannot show', () => {
  const { ask, shown } = mountResource(loader, { strategy: 'merge' })
  ask('a', 'b')
  loads[1].answer('B')
  loads[0].fail('down')
  expect([shown.at(-1), errors]).toEqual(['success B', ['down']])
})

it('limits concurrency', () => {
  const { ask } = mountResource(loader, { concurrency: 2 })
  ask('a', 'b', 'c')
  expect(loads).toHaveLength(2)
  loads[1].answer('B')
  expect(loads).toHaveLength(3)
})

describe.each(['switch', 'concat', 'exhaust', 'merge'])('%s', (strategy) => {
  it('aborts on unsubscription, and starts nothing more', () => {
    const { ask, stop } = mountResource(loader, { strategy })
    ask('a', 'b')
    const count = loads.length
    stop()
    expect(loads.map(({ signal }) => signal.aborted)).toEqual(Array(count).fill(true))
  })

  it.each(['success', 'error'])('loads a query that a subscriber makes on hearing %s', async (status) => {
    const load = async (query) => (query === 'a' && status === 'error' ? Promise.reject('down') : query)
    const { ask, shown } = mountResource(load, { strategy }, (result) => {
      if (result.status === status && result.data !== 'b') ask('b')
    })
    ask('a')
    await nextTask()
    expect([shown.at(-1), errors]).toEqual(['success b', []])
    expect(shown).toContain(status === 'error' ? 'error down' : 'success a')
  })
})

it('does not abort a promise that has answered, whose result may still use the signal', async () => {
  const { data } = await firstValueFrom(
    of(1).pipe(
      resource(async (_, signal) => signal),
      skip(1),
    ),
  )
  expect(data.aborted).toBe(false)
})

it('exhaust reloads the query on screen, not one that it dropped', () => {
  const reload = new Subject()
  const { ask } = mountResource(loader, { strategy: 'exhaust', reload })
  ask('a', 'b')
  loads[0].answer('A')
  reload.next()
  expect(loads.map(({ query }) => query)).toEqual(['a', 'a'])
})

it('exhaust drops a query until a stream has ended', () => {
  const { ask } = mountResource(loader, { strategy: 'exhaust' })
  ask('a')
  loads[0].emit('half')
  ask('b')
  loads[0].answer('all')
  expect(loads.map(({ signal }) => signal.aborted)).toEqual([false])
})

it('sends nothing for a query that is replaced on hearing `loading`', () => {
  const { ask } = mountResource(loader, {}, ({ status }) => status === 'loading' && ask('b'))
  ask('a')
  expect(loads.map(({ query }) => query)).toEqual(['b'])
})

it('keeps the order for a second subscriber when the first asks again', () => {
  const query$ = new Subject()
  const result$ = query$.pipe(
    resource((query) => of(query)),
    share(),
  )
  result$.subscribe(({ status, data }) => status === 'success' && data === 'a' && query$.next('b'))
  const results = record(result$)
  query$.next('a')
  expect(results.map(({ data }) => data)).toEqual([undefined, 'a', 'a', 'b'])
})
