import {
  connect,
  createEvent,
  createVoidEvent,
  defineFacade,
  derive,
  skipUndefined,
  withState,
  type FacadeOf,
} from '@rx-facade/js'
import { resource, type Resource, type ResourceCache } from '@rx-facade/js/resource'
import { debounceTime, filter, merge, tap } from 'rxjs'
import type { Api, Item } from './api'
import { preventDefault, textOf } from './dom-events'
import type { AppRouter } from './routes'
import { dataToShow, statusOf, type Status } from './status'

interface Deps {
  api: Api
  cache: ResourceCache<Item[]>
  router: AppRouter
}

export interface SearchState {
  text: string
  results: Resource<Item[]>
}

export type Result = Item & { href: string }
export type Search = FacadeOf<typeof searchFacade>

function describe({ length }: Item[], text: string): Status {
  if (length === 0) return { tone: 'empty', text: `Nothing matches “${text}”.` }
  return { tone: 'plain', text: length === 1 ? '1 element' : `${length} elements` }
}

/** Typing changes the URL, and the URL decides what is loaded. So links, Back and a reload all work. */
export const searchFacade = defineFacade({
  name: 'search',
  initial: (): SearchState => ({ text: '', results: { status: 'idle' } }),
  setup({ state, run }, { api, cache, router }: Deps) {
    const typed = createEvent(textOf)
    const submitted = createEvent(preventDefault)
    const retried = createVoidEvent()

    // Undefined on every other page, which aborts a search that is under way.
    const query = router.route.select(({ name, query }) =>
      name === 'search' ? String(query.q ?? '') : undefined,
    )
    const results$ = query.pipe(
      resource(api.search, {
        when: (text) => text !== undefined,
        cache,
        reload: retried.$,
      }),
    )
    const writeUrl = (text: string) =>
      router.navigate('search', {}, { query: { q: text || undefined }, replace: true })

    run(
      connect(state, 'text', merge(typed.$, query.pipe(skipUndefined()))),
      connect(state, 'results', results$),
      merge(typed.$.pipe(debounceTime(250)), submitted.$).pipe(
        withState(state.select('text'), query),
        // The user may have left during the pause.
        filter(([, , shown]) => shown !== undefined),
        tap(([, text]) => writeUrl(text)),
      ),
    )

    const results = state.select('results')
    const withLink = (item: Item): Result => ({
      ...item,
      href: router.toUrl('detail', { number: item.number }),
    })
    return {
      text: state.select('text'),
      items: results.select(dataToShow).select((items = []) => items.map(withLink)),
      status: derive([results, query], (now, text = '') => statusOf(now, (items) => describe(items, text))),
      type: typed.handler,
      submit: submitted.handler,
      retry: retried.handler,
    }
  },
})
