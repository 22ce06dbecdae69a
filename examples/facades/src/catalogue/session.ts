import {
  connect,
  createVoidEvent,
  defineFacade,
  effect,
  skipUndefined,
  withState,
  type FacadeOf,
} from '@rx-facade/js'
import type { RouteOf } from '@rx-facade/js/router'
import { catchError, firstValueFrom, map, of, tap } from 'rxjs'
import { explain, type Api, type User } from './api'
import type { AppRouter } from './routes'

export interface SessionState {
  /** Null for a guest, and undefined until the server has said which. */
  user: User | null | undefined
  problem: string
}

export type Session = FacadeOf<typeof sessionFacade>

/** Knows who is logged in, and keeps guests out of the settings. */
export const sessionFacade = defineFacade({
  name: 'session',
  initial: (): SessionState => ({ user: undefined, problem: '' }),
  setup({ state, run }, { api, router }: { api: Api; router: AppRouter }) {
    const logOutAsked = createVoidEvent()
    const knownUser$ = state.select('user').pipe(skipUndefined())
    const setUser = (user: User | null, problem = '') => state.update({ user, problem })
    const firstAnswer$ = api.currentUser().pipe(
      map((user) => ({ user })),
      catchError((error) =>
        of({ user: null, problem: `Your login could not be checked. ${explain(error)}` }),
      ),
    )

    function redirectFor({ name, query }: RouteOf<AppRouter>, user: User | null) {
      if (name === 'settings' && !user) return router.toUrl('login', {}, { next: 'settings' })
      if (name === 'login' && user) return router.toUrl(query.next === 'settings' ? 'settings' : 'search')
    }

    run(
      connect(state, firstAnswer$),
      logOutAsked.$.pipe(
        effect(api.logOut, {
          strategy: 'exhaust',
          onError: (error) => state.update({ problem: `You are still logged in. ${explain(error)}` }),
        }),
        tap(() => setUser(null)),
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
      setUser,
      logOut: logOutAsked.handler,
    }
  },
})
