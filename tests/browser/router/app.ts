// The page under test. Specs reach its exports as `fixture`.
import { createState, setErrorHandler } from '@rx-facade/js'
import { createRouter, syncQuery } from '@rx-facade/js/router'

export { createRouter }
export const routes = {
  home: '/',
  item: '/items/:id',
  list: '/list/:page?',
  file: '/files/*',
  editor: '/editor',
  admin: '/admin',
  login: '/login',
}
export let router
export let stop
/** Each route that a subscriber has heard, as "name url". */
export const heard = []
export const errors = []
/** What the guard answers, by route name. With "wait" it leaves the answer to `waiting`. */
export const verdicts = {}
export const waiting = []

setErrorHandler((error) => errors.push(error.message))

export function guard(to, _from, signal) {
  const verdict = verdicts[to.name] ?? true
  return verdict === 'wait' ? new Promise((answer) => waiting.push({ answer, signal })) : verdict
}

export function create(options) {
  router = createRouter({ routes, ...options })
}

export function watch() {
  router.route.subscribe(({ name, url }) => name === 'starting' || heard.push(`${name} ${url}`))
}

export function start() {
  const subscription = router.features$.subscribe()
  subscription.add(router.guard(guard).subscribe())
  stop = () => subscription.unsubscribe()
}

export const filter = createState({ search: '', page: 1, tags: ['new'] })
/** Each text that the search box was given. */
export const searches = []

/** Keeps `filter` in the query of the list, and shows its search in an input. */
export function syncFilter() {
  const input = document.querySelector('main').appendChild(document.createElement('input'))
  input.oninput = () => filter.update({ search: input.value })
  filter.select('search').subscribe((search) => searches.push((input.value = search)))
  syncQuery(filter, router, { route: 'list', pick: ['search', 'page', 'tags'], push: ['page'] }).subscribe()
}
