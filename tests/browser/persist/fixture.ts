import { createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { createHistory } from '@rx-facade/js/history'
import { discard, forget, persist, persistJson } from '@rx-facade/js/persist'
import { get, set, values } from 'idb-keyval'

const storages = {
  localStorage: undefined,
  sessionStorage: () => sessionStorage,
  IndexedDB: { getItem: get, setItem: set },
}

export const state = createState({ todos: [], note: '' })
export const history = createHistory(state)
export const events = []
export const errors = []

/** Returns the state as it is when `subscribe` returns. */
export function start(kind, { isJson, ...options } = {}) {
  const feature = isJson ? persistJson : persist
  const onError = (error) => errors.push({ message: error.message, cause: error.cause.name })
  history.features$.subscribe()
  feature(state, { key: 'app', storage: storages[kind], onError, ...options }).subscribe((event) =>
    events.push(event),
  )
  return state.get()
}

/** A second state, under a key of its own. */
export const stockState = createState(entities([], 'sku'))
export const stock = collection(stockState)
export const startStock = (kind) =>
  new Promise((resolve) =>
    persist(stockState, { key: 'stock', storage: storages[kind], syncTabs: true }).subscribe(resolve),
  )

export const signOut = (kind) => forget({ key: 'app', storage: storages[kind] })
export const dropDraft = (kind) => discard({ key: 'app', storage: storages[kind] })
export const readAll = async (kind) =>
  String(kind === 'IndexedDB' ? await values() : Object.values(window[kind]))
export const add = (id) => state.update(({ todos }) => ({ todos: [...todos, { id }] }))
export const ids = () => state.get().todos.map(({ id }) => id)
export const saves = () => events.filter((event) => event === 'saved').length
export const read = (kind, key = 'app') => (kind === 'IndexedDB' ? get(key) : window[kind].getItem(key))
export const write = (kind, text, key = 'app') =>
  kind === 'IndexedDB' ? set(key, text) : window[kind].setItem(key, text)

/** Leaves no room for another entry, however small. */
export function fillLocalStorage() {
  for (let size = 2 ** 20, count = 0; size >= 1;) {
    try {
      localStorage.setItem(`${count++}`, 'x'.repeat(size))
    } catch {
      size /= 2
    }
  }
}
