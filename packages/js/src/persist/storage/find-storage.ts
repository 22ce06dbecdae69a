import type { KeyOptions, PersistStorage } from '../types'

export const isStorage = (value: unknown): value is PersistStorage =>
  typeof Object(value).getItem === 'function' && typeof Object(value).setItem === 'function'

export const isWebStorage = (storage: unknown): boolean =>
  typeof Storage === 'function' && storage instanceof Storage

/**
 * Undefined where there is none. A server's Web Storage is shared by all its requests, so it counts only if
 * it is passed itself. Throws if the storage is blocked.
 */
export function findStorage({ storage: source }: KeyOptions): PersistStorage | undefined {
  if (isStorage(source)) return source
  const { window, document, navigator } = globalThis
  // A server that renders elements may define a window and a document, but they do not belong together.
  const isServer = /^(Node|Deno|Bun)/.test(navigator?.userAgent)
    ? !document?.defaultView
    : !window && !document
  try {
    const storage = typeof source === 'function' ? source() : source || (!isServer && localStorage)
    const isShared =
      isServer &&
      (isWebStorage(storage) ||
        storage === globalThis.sessionStorage ||
        // Node warns when its `localStorage` is so much as read.
        storage === Object(Object.getOwnPropertyDescriptor(globalThis, 'localStorage')).value)
    if (isStorage(storage)) return isShared ? undefined : storage
    if (source && storage) throw new TypeError('storage needs getItem and setItem')
  } catch (error) {
    // That a server has no such global is as expected.
    if ((error as Error | undefined)?.name !== 'ReferenceError') throw error
  }
}
