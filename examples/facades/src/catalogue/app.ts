import { defineFacade, derive, type FacadeOf } from '@rx-facade/js'
import type { Transport } from '@rx-facade/js/http'
import { createCache } from '@rx-facade/js/resource'
import { createRouter } from '@rx-facade/js/router'
import { distinctUntilChanged, filter, skip, tap } from 'rxjs'
import { createApi, type Item } from './api'
import { compareFacade } from './compare'
import { detailFacade } from './detail'
import { loginFacade } from './login'
import { routes } from './routes'
import { searchFacade } from './search'
import { sessionFacade } from './session'
import { uploadFacade } from './upload'

interface Deps {
  basePath: string
  confirm(question: string): boolean
  /** Stand-ins for the network and the address bar, in a test. */
  transport?: Transport
  initialUrl?: string
}

export interface Link {
  label: string
  href: string
  isCurrent: boolean
}

export type Page = keyof typeof TITLES
export type Catalogue = FacadeOf<typeof catalogueFacade>

const TITLES = {
  starting: 'Loading…',
  search: 'Search',
  detail: 'Element',
  compare: 'Compare',
  settings: 'Settings',
  login: 'Log in',
  notFound: 'Page not found',
}

/** The whole app: a router, an API client and a child facade for each job. */
export const catalogueFacade = defineFacade({
  name: 'catalogue',
  initial: () => ({
    session: sessionFacade.initial(),
    search: searchFacade.initial(),
    detail: detailFacade.initial(),
    compare: compareFacade.initial(),
    login: loginFacade.initial(),
    upload: uploadFacade.initial(),
  }),
  setup({ run, mount }, { basePath, confirm, transport, initialUrl }: Deps) {
    const api = createApi(transport)
    const cache = createCache<Item>({ ttlMs: 60_000, maxEntries: 50 })
    const searchCache = createCache<Item[]>({ ttlMs: 60_000, maxEntries: 50 })
    const router = createRouter({ routes, mode: 'history', basePath, initialUrl })
    const page = router.route.select('name')
    const number$ = router.route.select((route) => (route.name === 'detail' ? route.params.number : ''))

    // Guards are asked in this order, so a guest who is sent back to the form is not asked about leaving it.
    const session = mount('session', sessionFacade, { api, router })
    const login = mount('login', loginFacade, { api, router, confirm, onLogin: session.setUser })
    const upload = mount('upload', uploadFacade, { api, session })
    const search = mount('search', searchFacade, { api, cache: searchCache, router })
    const detail = mount('detail', detailFacade, { api, cache, number$ })
    const compare = mount('compare', compareFacade, {
      api,
      cache,
      isShown: page.select((name) => name === 'compare'),
    })

    function reloadAsGuest() {
      for (const { clear, invalidate } of [cache, searchCache]) {
        clear()
        invalidate()
      }
    }
    run(router.features$, session.userLeft$.pipe(tap(reloadAsGuest)))

    const links = derive([page, session.user], (current, user): Link[] =>
      (['search', 'compare', 'settings', 'login'] as const)
        .filter((name) => name !== 'login' || user === null)
        .map((name) => ({ label: TITLES[name], href: router.toUrl(name), isCurrent: name === current })),
    )

    return {
      session,
      login,
      upload,
      search,
      detail,
      compare,
      page,
      links,
      title: derive([page, detail.item], (name, item) => item?.name ?? TITLES[name]),
      /** Emits on each move to another page. The first page and a changed query do not count. */
      moved$: router.route.pipe(
        filter(({ name }) => name !== 'starting'),
        distinctUntilChanged((a, b) => a.name === b.name && a.params === b.params),
        skip(1),
      ),
    }
  },
})
