import type { PersistStorage, StoragePlace } from './types'

export function isStorage(value: unknown): value is PersistStorage {
  const { getItem, setItem } = Object(value)
  return typeof getItem === 'function' && typeof setItem === 'function'
}

export function isWebStorage(storage: unknown): boolean {
  return typeof Storage === 'function' && storage instanceof Storage
}

function isServer(): boolean {
  const { window, document, navigator } = globalThis
  // A server that renders elements may define a window and a document, but they do not belong together.
  return /^(Node\.js|Deno|Bun)\//.test(navigator?.userAgent) ? !document?.defaultView : !window && !document
}

function isGlobal(storage: PersistStorage): boolean {
  // Node warns when its `localStorage` is so much as read.
  const local = Object.getOwnPropertyDescriptor(globalThis, 'localStorage')?.value
  return isWebStorage(storage) || storage === local || storage === globalThis.sessionStorage
}

/**
 * Undefined where there is none. A server's Web Storage is shared by all its requests, so it counts only if
 * it is passed itself. Throws if the storage is blocked.
 */
export function findStorage({ storage: source }: StoragePlace): PersistStorage | undefined {
  if (isStorage(source)) return source
  if (!source && isServer()) return
  try {
    const storage = source ? source() : localStorage
    if (isStorage(storage)) return isServer() && isGlobal(storage) ? undefined : storage
    if (storage && source) throw new TypeError('it has no getItem and setItem')
  } catch (error) {
    // That a server has no such global is as expected.
    if (Object(error).name !== 'ReferenceError') throw error
  }
}
