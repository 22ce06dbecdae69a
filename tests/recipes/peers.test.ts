// Runs the recipes for zustand, Elf and nanostores beside those libraries, which must give the same.
import { createStore as createElfStore, withProps } from '@ngneat/elf'
import * as elf from '@ngneat/elf-entities'
import { createState } from '@rx-facade/js'
import { persist } from '@rx-facade/js/persist'
import { atom, computed, map } from 'nanostores'
import { createJSONStorage, persist as zustandPersist } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'
import { addTodo, doneIds, finish, todos } from '../../.generated/docs/coming-from/elf'
import { order, rate, setPrice, total } from '../../.generated/docs/coming-from/nanostores'
import { addBear, eatHoney, store } from '../../.generated/docs/coming-from/zustand'
import { record } from '../support/observe'

describe('zustand', () => {
  it('has its set in update, and its replacing set in set', () => {
    const theirs = createStore(() => ({ bears: 0, honey: 5 }))
    theirs.setState(({ bears }) => ({ bears: bears + 1 }))
    theirs.setState({ honey: 0 })
    addBear()
    eatHoney()
    expect([store.get(), theirs.getState()]).toEqual(Array(2).fill({ bears: 1, honey: 0 }))

    theirs.setState({ bears: 9 }, true)
    store.set({ bears: 9 })
    expect([store.get(), theirs.getState()]).toEqual(Array(2).fill({ bears: 9 }))
  })

  it('offers what it stored to migrate, as version 0', () => {
    const texts = new Map()
    const storage = { getItem: (key) => texts.get(key) ?? null, setItem: (key, text) => texts.set(key, text) }
    const options = { name: 'den', version: 3, storage: createJSONStorage(() => storage) }
    createStore(zustandPersist(() => ({ bears: 0 }), options)).setState({ bears: 4 })

    const ours = createState({ bears: 0 })
    const migrate = jest.fn((stored) => stored.state)
    persist(ours, { key: 'den', storage, migrate }).subscribe().unsubscribe()
    expect([ours.get(), migrate.mock.calls[0][1]]).toEqual([{ bears: 4 }, 0])
  })
})

it('Elf: adds, updates and selects the same rows, but merges an upsert', () => {
  const theirs = createElfStore({ name: 'todos' }, withProps({ filter: 'all' }), elf.withEntities())
  const theirDone = record(theirs.pipe(elf.selectManyByPredicate(({ isDone }) => isDone)))
  for (const id of [1, 2]) {
    theirs.update(elf.addEntities({ id, isDone: false }))
    addTodo(id)
  }
  theirs.update(elf.updateEntities(2, { isDone: true }))
  finish(2)
  expect(todos.all.get()).toEqual(theirs.query(elf.getAllEntities()))
  expect([doneIds.get(), theirDone.at(-1).map(({ id }) => id)]).toEqual([[2], [2]])

  theirs.update(elf.upsertEntities({ id: 2 }))
  todos.upsert({ id: 2 })
  expect([todos.row(2).get(), theirs.query(elf.getEntity(2))]).toEqual([{ id: 2 }, { id: 2, isDone: true }])
})

it('nanostores: computes the same values, but drops a key that is set to undefined', () => {
  const [theirRate, theirOrder] = [atom(2), map({ price: 4, note: '' })]
  const theirTotals = []
  computed([theirOrder, theirRate], ({ price }, rate) => price * rate).subscribe((value) =>
    theirTotals.push(value),
  )
  const totals = record(total)
  theirOrder.setKey('price', 5)
  theirRate.set(3)
  setPrice(5)
  rate.set(3)
  expect([totals, theirTotals]).toEqual(Array(2).fill([8, 10, 15]))

  theirOrder.setKey('note', undefined)
  order.nest('note').set(undefined)
  expect(['note' in order.get(), 'note' in theirOrder.get()]).toEqual([true, false])
})
