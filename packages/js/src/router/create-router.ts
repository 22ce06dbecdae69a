import { createState, handleError } from '@rx-facade/js'
import { Observable, share } from 'rxjs'
import { createMemoryAddress, type Address } from './address'
import { createBrowserAddress } from './browser-address'
import { createGuards } from './guards'
import { createNavigator, type Navigator } from './navigator'
import { parseQuery } from './query'
import { createRouteTable } from './route-table'
import type { AnyRoute, Router, RouterOptions, Routes } from './types'
import { hashStyle, historyStyle } from './url-styles'

/**
 * Creates a router, whose route is a state. It does nothing until `features$` is subscribed.
 *
 * @example
 * const router = createRouter({ routes: { home: '/', item: '/items/:id' }, mode: 'history' })
 * router.start()
 * router.navigate('item', { id: 7 })
 */
export function createRouter<const R extends Routes>(options: RouterOptions<R>): Router<R>
export function createRouter(options: RouterOptions): unknown {
  checkOptions(options)
  const { routes, mode, basePath = '', initialUrl } = options
  const isHash = mode === 'hash'
  const base = isHash ? '' : basePath
  const table = createRouteTable(routes, base, isHash ? '#' : '')
  const route = createState<AnyRoute>(
    { name: 'starting', params: {}, query: parseQuery(''), url: '' },
    { name: 'route' },
  )
  const guards = createGuards(() => guards.someAreIdle() || open())

  let address: Address | undefined
  let navigator: Navigator | undefined
  let phase: 'stopped' | 'awaitingGuards' | 'running' = 'stopped'
  /** The latest navigation that was asked for before the router was ready. */
  let held: { url: string; replace: boolean } | undefined

  function open(): void {
    if (phase !== 'awaitingGuards') return
    phase = 'running'
    navigator!.arrive()
    const request = held
    if (request) go(request.url, request)
  }

  function go(url: string, options?: { replace?: boolean }): void {
    if (typeof url !== 'string') throw new TypeError(`go() needs a URL as text, but got ${typeof url}.`)
    const request = { url, replace: !!options?.replace }
    held = phase === 'running' ? undefined : request
    if (!held) return navigator!.go(url, request.replace)
    // A feature or a child component may navigate just before the router's own turn to be subscribed.
    queueMicrotask(() => {
      if (held !== request || phase !== 'stopped') return
      held = undefined
      handleError(
        new Error(`The router is not running, so it did not go to "${url}". Call start() or run features$.`),
      )
    })
  }

  const features$ = new Observable<never>((subscriber) => {
    address ||=
      mode === 'memory' || typeof history === 'undefined'
        ? createMemoryAddress(initialUrl ?? base, isHash)
        : createBrowserAddress(isHash ? hashStyle : historyStyle)
    const { arrive, follow, abort } = (navigator ||= createNavigator(route, table, address, guards, isHash))
    const stopListening = address.listen(arrive, follow)
    subscriber.add(() => {
      phase = 'stopped'
      stopListening()
      abort()
    })
    phase = 'awaitingGuards'
    // In run(features$, guard(...)) the guard exists by now, but is subscribed after the router.
    if (guards.someAreIdle()) queueMicrotask(open)
    else open()
  }).pipe(share())

  return {
    route: route.readOnly(),
    toUrl: table.toUrl,
    navigate: (name: string, params?: object, options?: { query?: object; replace?: boolean }) =>
      go(table.toUrl(name, params, options?.query), options),
    go,
    guard: guards.feature,
    features$,
    start() {
      const subscription = features$.subscribe()
      return () => subscription.unsubscribe()
    },
  }
}

function checkOptions(options: Partial<RouterOptions> | undefined): void {
  const { routes, mode, basePath = '', initialUrl = '' } = options ?? {}
  const needs = (what: string): Error => new TypeError(`createRouter() needs ${what}.`)
  if (!routes || typeof routes !== 'object' || Array.isArray(routes)) {
    throw needs("routes, such as { home: '/' }")
  }
  if (mode !== 'hash' && mode !== 'history' && mode !== 'memory') {
    throw needs('a mode: "hash", "history" or "memory"')
  }
  if (typeof basePath !== 'string' || /[?#]|:\/\/|(^|\/)\.\.?(\/|$)/.test(basePath)) {
    throw needs('a plain path as basePath, such as "/shop"')
  }
  if (typeof initialUrl !== 'string') throw needs('text as initialUrl')
}
