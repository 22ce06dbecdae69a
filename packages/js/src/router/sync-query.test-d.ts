import { createState, deepMerge } from '@rx-facade/js'
import { createRouter, syncQuery } from '@rx-facade/js/router'
import { expectTypeOf } from 'expect-type'
import type { Observable } from 'rxjs'

interface List {
  search: string
  page: number
  open: boolean
  tags: string[]
  fixedTags: readonly string[]
  sort: 'name' | 'date'
  ids: number[]
  owner: string | null
  draft?: string
  range: { from: number }
}
declare const initial: List
const state = createState(initial)
const router = createRouter({ routes: { home: '/', list: '/list/:group' }, mode: 'memory' })

expectTypeOf(
  syncQuery(state, router, {
    route: 'list',
    pick: ['search', 'page', 'open', 'tags', 'fixedTags', 'sort'],
    push: ['page'],
  }),
).toEqualTypeOf<Observable<never>>()
syncQuery(state.nest('range'), router, { route: 'home', pick: ['from'] })
syncQuery(createState(initial, { merge: deepMerge }), router, { route: 'home', pick: ['page'] })
const options = { route: 'list', pick: ['search', 'page'], push: ['page'] } as const
syncQuery(state, router, options)

// @ts-expect-error no such route
syncQuery(state, router, { route: 'lists', pick: ['page'] })
// @ts-expect-error not a route of the table
syncQuery(state, router, { route: 'notFound', pick: ['page'] })
// @ts-expect-error no such key
syncQuery(state, router, { route: 'list', pick: ['pages'] })
// @ts-expect-error a list of numbers
syncQuery(state, router, { route: 'list', pick: ['ids'] })
// @ts-expect-error may be null
syncQuery(state, router, { route: 'list', pick: ['owner'] })
// @ts-expect-error may be missing
syncQuery(state, router, { route: 'list', pick: ['draft'] })
// @ts-expect-error an object
syncQuery(state, router, { route: 'list', pick: ['range'] })
// @ts-expect-error not picked
syncQuery(state, router, { route: 'list', pick: ['search'], push: ['page'] })
// @ts-expect-error cannot be written
syncQuery(state.readOnly(), router, { route: 'list', pick: ['page'] })
