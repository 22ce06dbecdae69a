import { createState } from '@rx-facade/js'
import { Subject } from 'rxjs'
import { createBrowserUrlStore } from './browser-url-store'
import { createGuardedNavigation, type GuardedNavigation } from './guarded-navigation'
import { createGuards } from './guards'
import type { RouterInternals } from './internals'
import { createLifetime } from './lifetime'
import { createMemoryUrlStore } from './memory-url-store'
import { mirrorNewest } from './newest-router'
import { parseQuery } from './query'
import { createRouteTable } from './route-table'
import type { AnyRoute, Router, RouterOptions } from './types'
import { hashMode, historyMode } from './url-modes'
import type { UrlStore } from './url-store'

/**
 * Creates a router, whose route is a state. It does nothing until `features$` is subscribed.
 *
 * @example
 * const router = createRouter({ routes: { home: '/', item: '/items/:id' }, mode: 'history' })
 * router.start()
 * router.navigate('item', { id: 7 })
 */
export function createRouter<R extends Record<string, Path>, Path extends string = string>(
  // `Path` keeps the paths literal, as `const R` does from TypeScript 5 on.
  options: RouterOptions<R>,
): Router<R>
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
  const guards = createGuards()
  const isInMemory = (): boolean => mode === 'memory' || typeof history === 'undefined'
  const createUrlStore = (): UrlStore =>
    isInMemory()
      ? createMemoryUrlStore(initialUrl ?? base, isHash)
      : createBrowserUrlStore(isHash ? hashMode : historyMode, table)
  const decided$ = new Subject<void>()
  function afterDecision(): void {
    mirrorNewest(table.root)
    decided$.next()
  }
  let navigation: GuardedNavigation | undefined
  const { features$, go, readProgress } = createLifetime(
    () =>
      (navigation ||= createGuardedNavigation(route, table, createUrlStore(), guards, isHash, afterDecision)),
    guards,
    isInMemory,
    table.root,
    () => decided$.next(),
  )
  const internals: RouterInternals = { names: Object.keys(routes), route, go, readProgress, decided$ }

  return {
    internals,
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
