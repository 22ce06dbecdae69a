import { batch, connect, createVoidEvent, defineFacade, effect } from '@rx-facade/js'
import { entities, mountEach } from '@rx-facade/js/entities'
import { Observable, Subject, tap } from 'rxjs'
import { isCollected } from '../../../../tests/support/collect'
import { openCollection } from '../../../../tests/support/entities'
import { captureErrors, record } from '../../../../tests/support/observe'

const errors = captureErrors()

const voter = defineFacade({
  name: 'voter',
  initial: () => ({ title: '', votes: 0 }),
  setup({ state, run }, { log, issues }) {
    const { id, title } = state.get()
    if (title === 'broken') throw new Error('no setup')
    const voted = createVoidEvent()
    run(
      connect(state, voted.$, ({ votes }) => ({ votes: votes + 1 })),
      new Observable(() => log.push(`start ${id}`) && (() => log.push(`stop ${id}`))),
      issues.ids.pipe(tap((ids) => ids.includes(id) || log.push(`${id} heard the list`))),
      issues.row(id).pipe(tap((row) => row || log.push(`${id} heard its row`))),
    )
    return { vote: voted.handler, reset: state.reset }
  },
})

function open() {
  const { state, issues, stored } = openCollection()
  const log = []
  // These are linked first, and so would be told first.
  for (const view of [issues.ids, issues.row(1)]) view.subscribe()
  return { state, issues, stored, log, voters: mountEach(issues, voter, { log, issues }) }
}

it('runs a child for each row while it is subscribed, once however many subscribe', () => {
  const { issues, voters, log } = open()
  issues.move(2, 0)
  const first = voters.get(0)
  expect(log).toEqual([])
  const subscriptions = [voters.features$.subscribe(), voters.features$.subscribe()]
  expect(log.splice(0).sort()).toEqual(['start 0', 'start 1', 'start 2'])
  subscriptions[0].unsubscribe()
  expect(log).toEqual([])
  subscriptions[1].unsubscribe()
  expect(log.splice(0).sort()).toEqual(['stop 0', 'stop 1', 'stop 2'])
  issues.setAll([{ id: 0 }, { id: 5 }])
  voters.features$.subscribe()
  expect(log.sort()).toEqual(['start 0', 'start 5'])
  expect(voters.get(0)).toBe(first)
})

it('gives a child its row as state, and keeps the instance through edits, moves and refetches', () => {
  const { issues, voters, stored, log } = open()
  voters.features$.subscribe()
  const child = voters.get(1)
  child.vote()
  expect(stored()[1].votes).toBe(1)
  issues.move(1, 0)
  issues.setAll([0, 1, 2].map((id) => ({ id, votes: 5 })))
  expect([voters.get(1) === child, child.state.get(), log.length]).toEqual([true, { id: 1, votes: 5 }, 3])
  issues.update(1, { owner: 'Ada' })
  child.reset()
  expect(stored()[1]).toEqual({ id: 1, title: '', votes: 0, owner: 'Ada' })
})

it.each([
  ({ issues }) => issues.remove(1),
  ({ issues }) => issues.replace(1, { id: 0 }),
  ({ state }) => state.update({ issues: entities([{ id: 0 }, { id: 2 }]) }),
])('stops a child before it could hear of its removal, and lets go of it: %s', async (remove) => {
  const app = open()
  app.voters.features$.subscribe()
  const reference = new WeakRef(app.voters.get(1))
  const values = record(app.voters.get(1).state)
  remove(app)
  expect([app.log.slice(3), values.length, app.voters.get(1)]).toEqual([['stop 1'], 1, undefined])
  expect(await isCollected(reference)).toBe(true)
})

it('lets a child remove its own row optimistically, and keeps it until the server agrees', () => {
  const { issues, stored } = openCollection()
  const [requests, stopped] = [[], []]
  const remover = defineFacade({
    name: 'remover',
    initial: () => ({}),
    setup({ state, run }) {
      const { id } = state.get()
      const removed = createVoidEvent()
      const remove = () =>
        issues.optimistic((list) => list.remove(id), (requests[requests.length] = new Subject()))
      run(removed.$.pipe(effect(remove)), new Observable(() => () => stopped.push(id)))
      return { remove: removed.handler }
    },
  })
  const removers = mountEach(issues, remover)
  removers.features$.subscribe()
  const child = removers.get(1)
  child.remove()
  expect([issues.ids.get(), removers.get(1)]).toEqual([[0, 2], undefined])
  requests[0].error('refused')
  expect([removers.get(1) === child, stopped, errors]).toEqual([true, [], ['refused']])
  child.remove()
  requests[1].complete()
  expect([stored().length, stopped]).toEqual([2, [1]])
})

it('has a running child for whoever hears of a row first, also inside a batch', () => {
  const { issues, state, voters, stored } = open()
  state.changes('upsert').subscribe(() => voters.get('a').vote())
  voters.features$.subscribe()
  issues.upsert({ id: 'a', votes: 0 })
  batch(() => [issues.insert({ id: 'b', votes: 0 }, 9), voters.get('b').vote()])
  expect(stored().map(({ votes }) => votes)).toEqual([0, 0, 0, 1, 1])
})

it('stops a child whose row a failed batch has taken back', () => {
  const { issues, voters, log } = open()
  voters.features$.subscribe()
  expect(() => batch(() => [issues.upsert({ id: 'a' }), voters.get('a'), JSON.parse('{')])).toThrow('JSON')
  expect(log.filter((line) => line.startsWith('st')).slice(3)).toEqual(['start a', 'stop a'])
})

it('reports a child whose setup throws, and runs the others', () => {
  const { issues, voters, log } = open()
  voters.features$.subscribe()
  issues.upsert([{ id: 'a', title: 'broken' }, { id: 'b' }])
  expect([log.slice(3), errors.map(String)]).toEqual([['start b'], ['Error: no setup']])
})

it('refuses what is no collection or no definition', () => {
  expect(() => mountEach([], voter)).toThrow('mountEach() needs what collection() returns')
  expect(() => mountEach(open().issues, {})).toThrow(
    'mountEach() can mount only what defineFacade() returns.',
  )
})
