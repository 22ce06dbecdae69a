/**
 * The one value of this name that all copies of the library on a page share: the first copy's `fresh`. Raise the
 * number when a release changes the shape of anything reached through here, so that unlike releases stay apart.
 */
export function pageWide<T>(name: string, fresh: T): T {
  const key = Symbol.for('rx-facade/1')
  // Not by assignment, which would throw in a sandbox that freezes its global object.
  Reflect.defineProperty(globalThis, key, { value: {} })
  const shared: Record<string, T> = Reflect.get(globalThis, key) || {}
  return (shared[name] ||= fresh)
}
