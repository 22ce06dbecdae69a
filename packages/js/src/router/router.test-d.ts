import type { ReadOnlyState } from '@rx-facade/js'
import { createRouter, type Guard, type Route, type RouteOf } from '@rx-facade/js/router'
import { expectTypeOf } from 'expect-type'
import type { Observable } from 'rxjs'

const routes = {
  home: '/',
  about: '/about',
  item: '/items/:id',
  post: '/:lang?/posts/:year/:slug?',
  list: '/list/:page?',
  file: '/files/*',
  docs: '/docs/*?',
} as const
const router = createRouter({ routes, mode: 'memory' })
const route = router.route.get()

expectTypeOf(route.name).toEqualTypeOf<keyof typeof routes | 'notFound' | 'starting'>()
expectTypeOf<RouteOf<typeof router>>().toEqualTypeOf<Route<typeof routes>>()
expectTypeOf(router.route).toEqualTypeOf<ReadOnlyState<Route<typeof routes>>>()
expectTypeOf(route.query.q).toEqualTypeOf<string | readonly string[] | undefined>()
if (route.name === 'item') expectTypeOf(route.params).toEqualTypeOf<{ readonly id: string }>()
if (route.name === 'file') expectTypeOf(route.params['*']).toEqualTypeOf<string>()
if (route.name === 'docs') expectTypeOf(route.params['*']).toEqualTypeOf<string | undefined>()
if (route.name === 'post') {
  expectTypeOf(route.params.year).toEqualTypeOf<string>()
  expectTypeOf(route.params.lang).toEqualTypeOf<string | undefined>()
}
// @ts-expect-error not every route has an id
void route.params.id

router.navigate('home')
router.navigate('list')
router.navigate('list', { page: undefined })
router.navigate('item', { id: 7 }, { replace: true })
router.navigate('home', {}, { query: { q: 'a', tags: ['b', 1], on: true, none: undefined } })
router.navigate('home', undefined, { query: { ...route.query, page: 2 } })
router.toUrl('post', { year: 2020 }, route.query)
router.toUrl('file', { '*': 'a/b' })

interface Filters {
  q: string
  page?: number
}
declare const filters: Filters
router.toUrl('home', {}, filters)

declare const plain: 'home' | 'about'
declare const mixed: 'home' | 'item'
router.navigate(plain)
router.navigate(mixed, { id: 1 })
// @ts-expect-error one of the names needs an id
router.navigate(mixed)
// @ts-expect-error one of the names needs an id
router.navigate(mixed, {})

// @ts-expect-error no such route
router.navigate('nowhere')
// @ts-expect-error not a destination
router.navigate('notFound')
// @ts-expect-error the id is missing
router.navigate('item')
// @ts-expect-error the id is missing
router.toUrl('item', {})
// @ts-expect-error no such parameter
router.toUrl('item', { id: 1, other: 2 })
// @ts-expect-error options in the place of parameters
router.navigate('home', { replace: true })
// @ts-expect-error a query is flat
router.toUrl('home', {}, { a: { b: 1 } })
// @ts-expect-error a query is an object
router.toUrl('home', {}, 'a=1')
// @ts-expect-error the route is read-only
router.route.set(route)

const guard$ = router.guard(async (to, from, signal) => {
  expectTypeOf(to.name).toEqualTypeOf<keyof typeof routes | 'notFound'>()
  expectTypeOf(from).toEqualTypeOf<typeof route>()
  expectTypeOf(signal).toEqualTypeOf<AbortSignal>()
  return to.name !== 'item' || router.toUrl('home')
})
expectTypeOf(guard$).toEqualTypeOf<Observable<never>>()
const named: Guard<typeof routes> = (to) => to.name === 'home'
router.guard(named)
// @ts-expect-error a guard must decide
router.guard(() => {})

const inline = createRouter({ routes: { user: '/users/:name' }, mode: 'hash' })
// @ts-expect-error an inline table needs no `as const`
inline.navigate('user')

const loose = createRouter({ routes: routes as Record<string, string>, mode: 'hash' })
loose.navigate('anything', { id: 1 })

// @ts-expect-error reserved name
createRouter({ routes: { notFound: '/404' }, mode: 'hash' })
// @ts-expect-error no such mode
createRouter({ routes, mode: 'path' })
