import { openApp, slowStorage } from './storage'

let listeners

/** Call once per test file. The least of a page that lets a test decide when each tab hears of a save. */
export function fakePage() {
  beforeEach(() => {
    listeners = []
    globalThis.BroadcastChannel = undefined
    globalThis.addEventListener = (type, listener) => type === 'storage' && listeners.push(listener)
    globalThis.removeEventListener = () => {}
  })
}

export function openTab(disk, defaults, options = {}) {
  const storage = slowStorage(disk)
  const app = openApp(storage, defaults, { syncTabs: true, ...options })
  const listener = listeners.at(-1)
  return { ...app, storage, hear: (key = 'app') => listener({ key }) }
}

/** Delivers news until no tab has anything left to write. */
export async function quiesce(disk, tabs) {
  for (let round = 0; round < 10; round++) {
    const writes = disk.writes.length
    for (const tab of tabs) {
      tab.hear()
      await tab.storage.drain()
    }
    if (disk.writes.length === writes) return
  }
  throw new Error('The tabs keep writing.')
}
