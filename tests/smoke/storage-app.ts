import { createState } from '@rx-facade/js'
import { forget, persist } from '@rx-facade/js/persist'
import { get, set } from 'idb-keyval'

const parameters = new URLSearchParams(location.search)
const key = parameters.get('key')
const storage = parameters.get('storage') === 'IndexedDB' ? { getItem: get, setItem: set } : undefined

export const state = createState({ todos: [] })
export const events = []

persist(state, { key, storage, syncTabs: true }).subscribe((event) => events.push(event))

export const readStored = async () => (storage ?? localStorage).getItem(key)
export const signOut = () => forget({ key, storage })
export const ids = () => state.get().todos.map(({ id }) => id)

export function add(id) {
  const todo = { id, due: new Date(5), tags: new Set(['home']) }
  state.update(({ todos }) => ({ todos: [...todos, todo] }))
}
