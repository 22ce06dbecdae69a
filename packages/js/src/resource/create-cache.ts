import { pageWide } from '../shared/page-wide'
import { toCacheKey } from './cache-key'
import { Store } from './store'
import type { CacheOptions, ResourceCache } from './types'

const stores = /* @__PURE__ */ pageWide('caches', /* @__PURE__ */ new WeakMap<object, unknown>())

/**
 * Creates a cache for {@link resource}. It starts no timer, so it needs no disposal.
 *
 * @example
 * const cache = createCache<Item>({ ttlMs: 30_000, maxEntries: 50 })
 * id$.pipe(resource(loadItem, { cache }))
 */
export function createCache<T = unknown>({ ttlMs = 60_000, maxEntries = 100 }: CacheOptions = {}): Required<
  ResourceCache<T>
> {
  if (!(ttlMs >= 0 && maxEntries >= 1)) {
    throw new RangeError('createCache() takes a ttlMs of 0 or more and a maxEntries of 1 or more.')
  }
  const store = new Store<T>(ttlMs, maxEntries)
  const cache: Required<ResourceCache<T>> = {
    get: (key) => store.read(toCacheKey(key))?.value,
    set: (key, value) => store.set(toCacheKey(key), value),
    invalidate: (key) => store.invalidate(key === undefined ? key : toCacheKey(key)),
    clear: () => store.clear(),
  }
  stores.set(cache, store)
  return cache
}

export function storeOf<T>(cache: object): Store<T> {
  const store = stores.get(cache)
  if (!store) throw new TypeError('resource() takes as its cache only what createCache() returns.')
  return store as Store<T>
}
