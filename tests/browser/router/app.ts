// The page under test. Specs reach its exports as `fixture`.
import { setErrorHandler } from '@rx-facade/js'
import { createRouter } from '@rx-facade/js/router'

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
