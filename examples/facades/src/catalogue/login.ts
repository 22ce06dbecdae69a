import { connect, createEvent, defineFacade, effect, withState, type FacadeOf } from '@rx-facade/js'
import { filter, takeUntil, tap } from 'rxjs'
import { explain, type Api, type User } from './api'
import { preventDefault, textOf } from './dom-events'
import type { AppRouter } from './routes'
import { QUIET } from './status'

interface Deps {
  api: Api
  router: AppRouter
  confirm(question: string): boolean
  onLogin(user: User): void
}

export type Login = FacadeOf<typeof loginFacade>

/** The login form. It asks before text is lost, and keeps nothing once the user has left. */
export const loginFacade = defineFacade({
  name: 'login',
  initial: () => ({ name: '', password: '', status: QUIET }),
  setup({ state, run }, { api, router, confirm, onLogin }: Deps) {
    const nameTyped = createEvent(textOf)
    const passwordTyped = createEvent(textOf)
    const submitted = createEvent(preventDefault)

    const holdsText = state.select(({ name, password }) => name !== '' || password !== '')
    const left$ = router.route.pipe(filter(({ name }) => name !== 'login'))

    function logIn(name: string, password: string) {
      state.update({ status: { tone: 'busy', text: 'Logging in…' } })
      return api.logIn(name, password).pipe(takeUntil(left$))
    }

    run(
      connect(state, 'name', nameTyped.$),
      connect(state, 'password', passwordTyped.$),
      submitted.$.pipe(
        withState(state),
        effect(([, { name, password }]) => logIn(name, password), {
          strategy: 'exhaust',
          onError: (error) => state.update({ status: { tone: 'error', text: explain(error) } }),
        }),
        // Emptied first, so that moving on asks no question.
        tap(state.reset),
        tap(onLogin),
      ),
      router.guard(
        (to) => to.name === 'login' || !holdsText.get() || confirm('Leave, and lose what you typed?'),
      ),
      left$.pipe(tap(state.reset)),
    )

    return {
      name: state.select('name'),
      password: state.select('password'),
      status: state.select('status'),
      holdsText,
      typeName: nameTyped.handler,
      typePassword: passwordTyped.handler,
      submit: submitted.handler,
    }
  },
})
