import { batch, getDefaults, whenSettled, type State } from '@rx-facade/js'
import type { Observable } from 'rxjs'
import type { Fixed } from '../shared/fixed'
import type { Dictionary } from '../shared/objects'
import { assertWritable } from '../shared/pick'
import { shareFeature } from '../shared/share-feature'
import type { RouterInternals } from './internals'
import { createBinding, type Field } from './query-binding'
import { isQueryField, type QueryField } from './query-values'
import { queryWriterOf } from './query-writer'
import type { Router } from './types'

type QueryKey<T> = { [K in keyof T]-?: T[K] extends QueryField ? K : never }[keyof T] & string

interface SyncQueryOptions<Name, Key> {
  /** The name of the route whose query holds the keys. */
  route: Name
  /** The keys to keep in the query. The default of each gives its type, and is left out of the URL. */
  pick: readonly Key[]
  /** The picked keys whose change adds a history entry. Any other change replaces the entry. */
  push?: readonly Fixed<Key>[]
}

/**
 * A feature: while `route` is shown, the picked keys of the state and the URL's query follow each other. At the start,
 * and on arriving at the route, the URL wins. Its writes to the state are labelled `query`.
 *
 * @example
 * run(syncQuery(state, router, { route: 'list', pick: ['search', 'page'], push: ['page'] }))
 */
export function syncQuery<T, P, R, Key extends QueryKey<T>>(
  state: State<T, P>,
  router: Router<R>,
  options: SyncQueryOptions<keyof Fixed<R> & string, Key>,
): Observable<never>
export function syncQuery(
  state: State<Dictionary>,
  router: object | undefined,
  options: Partial<SyncQueryOptions<string, string>> = {},
): Observable<never> {
  const { route = '', pick, push = [] } = options
  const internals = (router as { internals?: RouterInternals } | undefined)?.internals
  assertWritable(state, 'syncQuery()')
  need(internals, 'a router from createRouter()')
  need(internals.names.includes(route), `one of these as route: ${internals.names.join(', ')}`)
  need(Array.isArray(pick), "a list of keys as pick, such as ['search']")
  need(Array.isArray(push) && push.every((key) => pick.includes(key)), 'a list of picked keys as push')
  const defaults: Dictionary = Object(getDefaults(state))
  const fields = pick.map((key: string): Field => {
    const fallback = defaults[key]
    need(isQueryField(fallback), `text, a number, a boolean or a list of text as the default of "${key}"`)
    return { key, fallback, isPush: push.includes(key) }
  })

  return shareFeature((running) => {
    const { bindings, sync } = queryWriterOf(internals)
    const binding = createBinding(state, route, fields)
    bindings.add(binding)
    running.add(() => bindings.delete(binding))
    // At once, so that the features which start after this one see the URL's values.
    batch(sync)
    const sources: Observable<unknown>[] = [state, internals.route, internals.decided$]
    for (const source of sources) running.add(source.subscribe(() => whenSettled(sync)))
  })
}

function need(isMet: unknown, what: string): asserts isMet {
  if (!isMet) throw new TypeError(`syncQuery() needs ${what}.`)
}
