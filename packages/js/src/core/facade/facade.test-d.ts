import { createVoidEvent, defineFacade, type FacadeOf, type ReadOnlyState } from '@rx-facade/js'
import { expectTypeOf } from 'expect-type'

const login = defineFacade({
  name: 'login',
  initial: () => ({ user: '' }),
  setup: ({ state }, deps: { onDone(): void }) => ({ setUser: state.nest('user').set, done: deps.onDone }),
})
const quiet = defineFacade({ name: 'quiet', initial: () => 0, setup() {} })
const counter = defineFacade({
  name: 'counter',
  initial: () => ({ count: 0, login: login.initial() }),
  setup({ state, mount }, deps: { step: number }) {
    // @ts-expect-error that key holds another shape
    mount('count', login, { onDone() {} })
    // @ts-expect-error no such key
    mount('missing', login, { onDone() {} })
    // @ts-expect-error the child needs deps
    mount('login', login)
    return {
      add: createVoidEvent<void>().handler,
      scaled: state.select(({ count }) => count * deps.step),
      login: mount('login', login, { onDone() {} }),
      quiet: mount('count', quiet),
    }
  },
})

defineFacade({
  name: 'optional',
  initial: (): { login?: { user: string }; count?: number; cleared: number | null } => ({ cleared: null }),
  setup({ mount }) {
    expectTypeOf(mount('login', login, { onDone() {} }).state).toEqualTypeOf<
      ReadOnlyState<{ user: string }>
    >()
    expectTypeOf(mount('count', quiet).state).toEqualTypeOf<ReadOnlyState<number>>()
    // @ts-expect-error that key holds another shape
    mount('login', quiet)
    // @ts-expect-error the child cannot hold null
    mount('cleared', quiet)
  },
})

const app = counter.create({ deps: { step: 1 }, initial: { count: 5 } })
app.add()
expectTypeOf(app.scaled).toEqualTypeOf<ReadOnlyState<number>>()
expectTypeOf(app.login.state).toEqualTypeOf<ReadOnlyState<{ user: string }>>()
expectTypeOf<FacadeOf<typeof counter>>().toEqualTypeOf<typeof app>()
expectTypeOf(quiet.create().state.get()).toEqualTypeOf<number>()

// @ts-expect-error deps are required
counter.create()
// @ts-expect-error wrong patch
counter.create({ deps: { step: 1 }, initial: { count: 'five' } })
// @ts-expect-error only setup can write
app.state.update({ count: 1 })
// @ts-expect-error a reserved name
defineFacade({ name: 'bad', initial: () => 0, setup: ({ state }) => ({ state }) })
// @ts-expect-error a reserved name beside others
defineFacade({ name: 'bad', initial: () => 0, setup: () => ({ other: 1, start() {} }) })
