import { batch } from '@rx-facade/js'
import { firstValueFrom, Observable, of, Subject } from 'rxjs'
import { numberedRows, openCollection } from '../../../../tests/support/entities'
import { captureErrors, record } from '../../../../tests/support/observe'

const errors = captureErrors()
const [ROW] = numberedRows(1)

function start(issues, patch, id = 0) {
  const [request, heard] = [new Subject(), []]
  const subscription = issues.optimistic(id, patch, request).subscribe({
    next: (value) => heard.push(value),
    error: (error) => heard.push(`failed: ${error}`),
    complete: () => heard.push('done'),
  })
  return { request, heard, subscription }
}

it('starts when it is subscribed, and shows the patch everywhere but in the state', () => {
  const { state, issues, stored } = openCollection()
  const changes = record(state.changes())
  const send = jest.fn()
  const edit$ = issues.optimistic(2, { votes: 1 }, new Observable(send))
  expect([issues.row(2).get().votes, send.mock.calls.length]).toEqual([0, 0])
  edit$.subscribe()
  expect([issues.row(2).get().votes, issues.all.get()[2].votes, send.mock.calls.length]).toEqual([1, 1, 1])
  expect(issues.where(({ votes }) => votes).get()).toEqual([2])
  expect([changes, stored()]).toEqual([[], numberedRows(3)])
})

it('writes the row that the request gives, with no step between, and passes it on', () => {
  const { state, issues, stored } = openCollection()
  const titles = record(issues.row(0).select('title'))
  const changes = record(state.changes())
  const { request, heard } = start(issues, { title: ' typed ' })
  const saved = { id: 0, title: 'typed' }
  request.next(saved)
  expect([titles, stored()[0], heard]).toEqual([['row 0', ' typed ', 'typed'], saved, [saved]])
  request.complete()
  expect(changes.map(({ label }) => label)).toEqual(['optimistic'])
  expect(heard).toEqual([saved, 'done'])
})

it.each([[[]], [[undefined]], [[{ ok: true }]], [[{ id: 1 }]], [[0.5, 1]]])(
  'writes the patch when a request that gave %j completes',
  (values) => {
    const { issues, stored } = openCollection()
    const { request, heard } = start(issues, { votes: 1 })
    values.forEach((value) => request.next(value))
    expect(stored()).toEqual(numberedRows(3))
    request.complete()
    expect(stored()).toEqual([{ ...ROW, votes: 1 }, ...numberedRows(3).slice(1)])
    expect(heard).toEqual([...values, 'done'])
  },
)

it.each([
  ['a promise', () => Promise.resolve()],
  ['a stream that answers at once', () => of({ ok: true })],
])('has written when firstValueFrom resolves, for %s', async (_, createRequest) => {
  const { issues, stored } = openCollection()
  await firstValueFrom(issues.optimistic(0, { votes: 1 }, createRequest()))
  expect(stored()[0].votes).toBe(1)
})

it('lifts only the patch that failed, and keeps other edits and writes made meanwhile', () => {
  const { issues, stored } = openCollection()
  const first = start(issues, { title: 'first', votes: 1 })
  const second = start(issues, { title: 'second' })
  issues.update(0, ({ title }) => ({ was: title }))
  expect(issues.row(0).get()).toEqual({ id: 0, title: 'second', votes: 1, was: 'row 0' })
  first.request.next('half way')
  first.request.error('refused')
  expect(issues.row(0).get()).toEqual({ id: 0, title: 'second', votes: 0, was: 'row 0' })
  second.subscription.unsubscribe()
  expect(issues.row(0).get()).toBe(stored()[0])
  expect([first.heard, second.request.observed, stored()[0]]).toEqual([
    ['half way', 'failed: refused'],
    false,
    { ...ROW, was: 'row 0' },
  ])
})

it('has lifted the patch by the time the error is heard', () => {
  const { issues } = openCollection()
  const request = new Subject()
  let votes
  issues.optimistic(0, { votes: 1 }, request).subscribe({ error: () => (votes = issues.row(0).get().votes) })
  request.error('refused')
  expect(votes).toBe(0)
})

it('tells two runs of one edit apart', () => {
  const { issues } = openCollection()
  const edit$ = issues.optimistic(0, { votes: 1 }, new Subject())
  const [first] = [edit$.subscribe(), edit$.subscribe()]
  first.unsubscribe()
  expect(issues.row(0).get().votes).toBe(1)
})

it('keeps the identity of a patched row while others change', () => {
  const { issues } = openCollection()
  start(issues, { votes: 1 })
  const rows = record(issues.row(0))
  issues.update(1, { votes: 5 })
  start(issues, { votes: 2 }, 2).request.error('refused')
  issues.move(0, 2)
  issues.setAll(numberedRows(4))
  expect(rows).toHaveLength(1)
})

it.each([[[ROW]], [[]]])('does not bring back a row that was removed meanwhile (reply: %j)', (values) => {
  const { issues } = openCollection()
  const { request } = start(issues, { votes: 1 })
  issues.remove(0)
  expect(issues.row(0).get()).toBeUndefined()
  values.forEach((value) => request.next(value))
  request.complete()
  expect(issues.ids.get()).toEqual([1, 2])
})

it('drops a reply that a newer row has overtaken', () => {
  const { issues } = openCollection([{ id: 0, version: 1 }], { isStale: (a, b) => a.version < b.version })
  const { request } = start(issues, { title: 'mine' })
  issues.upsert({ id: 0, version: 3, title: 'later' })
  request.next({ id: 0, version: 2, title: 'mine' })
  expect(issues.row(0).get()).toEqual({ id: 0, version: 3, title: 'later' })
})

it('follows its request, whether or not a batch around it fails', () => {
  const { issues } = openCollection()
  const votes = record(issues.row(0).select('votes'))
  const inFailingBatch = (work) =>
    expect(() => batch(() => [work(), issues.row(0).get(), JSON.parse('{')])).toThrow('JSON')
  let edit
  inFailingBatch(() => (edit = start(issues, { votes: 1 })))
  inFailingBatch(() => edit.subscription.unsubscribe())
  expect(votes).toEqual([0, 1, 0])
})

it('lifts the patch and passes the error on if the result cannot be written', () => {
  const { issues } = openCollection(undefined, { isStale: () => JSON.parse('{') })
  const { request, heard } = start(issues, { votes: 1 })
  request.next({ ...ROW, votes: 1 })
  expect([issues.row(0).get(), heard, errors]).toEqual([
    ROW,
    [expect.stringContaining('failed: SyntaxError')],
    [],
  ])
})

it('never goes back to an earlier edit of a field whose later edit has succeeded', () => {
  const { issues, stored } = openCollection()
  const votes = record(issues.row(0).select('votes'))
  const [first, second] = [start(issues, { votes: 1, title: 'first' }), start(issues, { votes: 2 })]
  second.request.complete()
  first.request.complete()
  expect([votes, stored()[0]]).toEqual([[0, 1, 2], { id: 0, title: 'first', votes: 2 }])
})

it.each([[[{ id: 0, title: 'secret' }]], [[]]])(
  "ends with its row, and leaves that id's next row alone (reply: %j)",
  (values) => {
    const { issues } = openCollection()
    const { request, heard } = start(issues, { title: 'secret' })
    issues.setAll([])
    issues.upsert(ROW)
    expect(issues.row(0).get()).toBe(ROW)
    values.forEach((value) => request.next(value))
    request.complete()
    expect([issues.all.get(), heard]).toEqual([[ROW], [...values, 'done']])
  },
)
