// The page that persist.mjs drives. All keep the same rows in localStorage, with their default options.
import { createState } from '@rx-facade/js'
import { persist, persistJson } from '@rx-facade/js/persist'
import { persist as zustandPersist } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'

function openState(feature, options) {
  const state = createState({ rows: [] })
  feature(state, { key: 'rows', ...options }).subscribe()
  return { get: state.get, write: state.update }
}

const libraries = {
  persist: (delayMs) => openState(persist, { delayMs }),
  persistJson: () => openState(persistJson),
  zustand() {
    const store = createStore(zustandPersist(() => ({ rows: [] }), { name: 'rows' }))
    return { get: store.getState, write: store.setState }
  },
}

const { setItem } = Storage.prototype
let saves = 0
let onSave
Storage.prototype.setItem = function (key, text) {
  setItem.call(this, key, text)
  saves++
  onSave?.(text)
}

const savedWith = (title) => new Promise((resolve) => (onSave = (text) => text.includes(title) && resolve()))
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const rowsByFields = {
  3: (id, count) => ({ id, title: `Task ${count}`, done: id % 3 === 0 }),
  5: (id, count) => ({
    id: `row-${id}`,
    title: `Task ${count} of the long list`,
    done: id % 3 === 0,
    priority: id % 5,
    tags: ['home'],
  }),
}

let store
let isPaced
// No edit repeats one from before a reload.
let edits = Date.now() % 1e5

function editRow(index) {
  const title = `Edit ${edits++}.`
  store.write({ rows: store.get().rows.with(index, { ...store.get().rows[index], title }) })
  return title
}

/** The time that `work` takes, and the microtasks that it queues. Fails unless exactly one save is among them. */
async function timeSave(work) {
  // Longer than the pace that a burst is held to. The processor's caches go cold meanwhile.
  await pause(isPaced ? 50 + store.get().rows.length / 30 : 0)
  const [before, start] = [saves, performance.now()]
  work()
  await Promise.resolve()
  const ms = performance.now() - start
  if (saves !== before + 1) throw new Error('The save was not in the time that was measured.')
  return ms
}

/** With a `delayMs` of 0, `persist` saves each write as zustand does. */
export function open({ library, delayMs }) {
  isPaced = delayMs === undefined
  const start = performance.now()
  store = libraries[library](delayMs)
  return {
    ms: performance.now() - start,
    rows: store.get().rows.length,
    characters: localStorage.rows?.length,
  }
}

export function replaceRows({ count, fields }) {
  const rows = Array.from({ length: count }, (_, id) => rowsByFields[fields](id, edits++))
  return timeSave(() => store.write({ rows }))
}

export const editOneRow = () => timeSave(() => editRow((edits * 7919) % store.get().rows.length))

export async function editRows(count) {
  const times = []
  while (times.length < count) times.push(await editOneRow())
  return times
}

export async function burst() {
  const before = saves
  for (let count = 0; count < 99; count++) {
    editRow(count)
    await pause(0)
  }
  const last = savedWith(`Edit ${edits}.`)
  editRow(99)
  await last
  onSave = undefined
  return saves - before
}
