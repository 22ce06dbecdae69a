import { createState } from '@rx-facade/js'
import { persist } from '@rx-facade/js/persist'

/** A synchronous store. `texts` is its content, and `writes` lists the keys written. */
export function memoryStorage(initial = {}) {
  const storage = {
    texts: { ...initial },
    writes: [],
    getItem: (key) => storage.texts[key] ?? null,
    setItem(key, text) {
      storage.writes.push(key)
      storage.texts[key] = text
    },
  }
  return storage
}

/** Like Web Storage, it can remove a key, and refuses to hold more than `quota` characters. */
export function webLikeStorage(initial = {}, quota = Infinity) {
  const storage = memoryStorage(initial)
  const { setItem } = storage
  return Object.assign(storage, {
    removeItem: (key) => void delete storage.texts[key],
    setItem(key, text) {
      const size = Object.entries({ ...storage.texts, [key]: text })
        .flat()
        .join('').length
      if (size > quota) throw new DOMException('The quota is exceeded.', 'QuotaExceededError')
      setItem(key, text)
    },
  })
}

/** An asynchronous face on `inner`. A call takes effect only when the test lets it. */
export function slowStorage(inner) {
  const pending = []
  const later =
    (method) =>
    (...args) =>
      new Promise((resolve) => pending.push(resolve)).then(() => inner[method](...args))
  const step = async (index = 0) => {
    pending.splice(index, 1)[0]?.()
    await settle()
  }
  return {
    pending,
    getItem: later('getItem'),
    setItem: later('setItem'),
    removeItem: inner.removeItem && later('removeItem'),
    step,
    /** Answers every call, the newest first. */
    async drain() {
      await settle()
      while (pending.length) await step(pending.length - 1)
    },
  }
}

/** Resolves once every pending microtask has run. */
export const settle = () => new Promise((resolve) => setImmediate(resolve))

/** Starts an app that persists under the key "app", with `persist` unless `feature` says otherwise. */
export function openApp(storage, defaults, { feature = persist, ...options } = {}) {
  const state = createState(defaults)
  const events = []
  const feature$ = feature(state, { key: 'app', storage, ...options })
  const subscription = feature$.subscribe((event) => events.push(event))
  return { state, events, feature$, stop: () => subscription.unsubscribe() }
}

/** What the next visit to the app would show. */
export function reopen(storage, defaults, options = {}) {
  const app = openApp(storage, defaults, options)
  app.stop()
  return app.state.get()
}

/** A store in which an app with these defaults has saved `value`. */
export function storageWith(value, defaults = {}, options = {}) {
  const storage = memoryStorage()
  const app = openApp(storage, defaults, options)
  app.state.set(value)
  app.stop()
  storage.writes.length = 0
  return storage
}
