/**
 * The one value of this name that all copies of the library on a page share: the first copy's `fresh`. Raise the
 * number when a release changes the shape of anything reached through here, so that unlike releases stay apart.
 */
export function pageWide<T>(name: string, fresh: T): T {
  const key = Symbol.for(`rx-facade/1/${name}`)
  // Not by assignment, which would throw in a sandbox that freezes its global object.
  Reflect.defineProperty(globalThis, key, { value: fresh })
  return (globalThis as Record<symbol, T>)[key] || fresh
}
