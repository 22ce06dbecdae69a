import {
  connect,
  createVoidEvent,
  defineFacade,
  effect,
  skipUndefined,
  withState,
  type FacadeOf,
} from '@rx-facade/js'
import { forget, persistJson } from '@rx-facade/js/persist'
import type { RouteOf } from '@rx-facade/js/router'
import { catchError, filter, firstValueFrom, map, of, pairwise, skip, switchMap, takeUntil, tap } from 'rxjs'
import { explain, type Api, type User } from './api'
import type { AppRouter } from './routes'
import { STORED_KEYS } from './stored-keys'

export interface SessionState {
  /** Null for a guest, and undefined until the server has said which. */
  user: User | null | undefined
  /** Shared with the other tabs, which ask the server again when it changes. */
  lastLogin: string
  problem: string
}

export type Session = FacadeOf<typeof sessionFacade>

/** Knows who is logged in, and keeps guests out of the settings. */
export const sessionFacade = defineFacade({
  name: 'session',
  initial: (): SessionState => ({ user: undefined, lastLogin: '', problem: '' }),
  setup({ state, run }, { api, router }: { api: Api; router: AppRouter }) {
    const logOutAsked = createVoidEvent()
    const knownUser$ = state.select('user').pipe(skipUndefined())
    const setUser = (user: User | null, problem = '') =>
      state.update({ user, lastLogin: user?.name ?? '', problem })
    const answer$ = api.currentUser().pipe(
      map((user) => ({ user, lastLogin: user?.name ?? '' })),
      catchError((error) =>
        of({ user: null, problem: `Your login could not be checked. ${explain(error)}` }),
      ),
      // A login here is newer than the answer.
      takeUntil(state.select('user').pipe(skip(1))),
    )
    const restored$ = persistJson(state, {
      key: STORED_KEYS.session,
      pick: ['lastLogin'],
      syncTabs: true,
    }).pipe(filter((event) => event === 'restored'))
    const forgetAll = () => Promise.all(Object.values(STORED_KEYS).map((key) => forget({ key })))

    function redirectFor({ name, query }: RouteOf<AppRouter>, user: User | null) {
      if (name === 'settings' && !user) return router.toUrl('login', {}, { next: 'settings' })
      if (name === 'login' && user) return router.toUrl(query.next === 'settings' ? 'settings' : 'search')
    }

    run(
      connect(state, restored$.pipe(switchMap(() => answer$))),
      logOutAsked.$.pipe(
        effect(api.logOut, {
          strategy: 'exhaust',
          onError: (error) => state.update({ problem: `You are still logged in. ${explain(error)}` }),
        }),
        tap(() => setUser(null)),
        effect(forgetAll),
      ),

      // The rule applies when the route is about to change, and when the user has.
      router.guard(async (to) => {
        if (to.name !== 'settings' && to.name !== 'login') return true
        return redirectFor(to, await firstValueFrom(knownUser$)) ?? true
      }),
      knownUser$.pipe(
        withState(router.route),
        effect(([user, route]) => {
          const url = redirectFor(route, user)
          if (url) router.go(url, { replace: true })
        }),
      ),
    )

    return {
      user: state.select('user'),
      problem: state.select('problem'),
      /** Emits when somebody's session has ended, here or in another tab. */
      userLeft$: state
        .select(({ user }) => user?.name)
        .pipe(
          pairwise(),
          filter(([before]) => !!before),
        ),
      setUser,
      logOut: logOutAsked.handler,
    }
  },
})
