import {
  batch,
  connect,
  createState,
  deepMerge,
  derive,
  getBaseline,
  getDefaults,
  withOrigin,
  withState,
  type ReadOnlyState,
  type State,
} from '@rx-facade/js'
import { expectTypeOf } from 'expect-type'
import { of, tap, type Observable } from 'rxjs'

interface Shop {
  count: number
  text: string
  user?: { address: { city: { name: string } } }
  prices: Record<string, number>
  list: string[]
  pair: [number, string]
  filter: 'all' | 'open'
}
declare const initial: Shop
declare const id: string
const state = createState(initial)

expectTypeOf(state).toEqualTypeOf<State<Shop>>()
expectTypeOf(state.select('count')).toEqualTypeOf<ReadOnlyState<number>>()
expectTypeOf(state.select('user', 'address', 'city', 'name').get()).toEqualTypeOf<string | undefined>()
expectTypeOf(state.select('prices', id).get()).toEqualTypeOf<number | undefined>()
expectTypeOf(state.select('prices', 'tea').get()).toEqualTypeOf<number | undefined>()
expectTypeOf(state.select('list', 0).get()).toEqualTypeOf<string | undefined>()
expectTypeOf(state.select('list', 'length').get()).toEqualTypeOf<number>()
expectTypeOf(state.select('pair', 1).get()).toEqualTypeOf<string>()
expectTypeOf(state.select(({ text }) => text.length).get()).toEqualTypeOf<number>()
expectTypeOf(state.nest('text')).toEqualTypeOf<State<string>>()
expectTypeOf(createState(0)).toEqualTypeOf<State<number>>()
expectTypeOf(batch(() => 'result')).toEqualTypeOf<string>()
expectTypeOf(
  derive([state.select('text'), state.nest('count')], (text, count) => text.repeat(count)),
).toEqualTypeOf<ReadOnlyState<string>>()

// @ts-expect-error no such key
state.select('missing')
// @ts-expect-error no such nested key
state.select('user', 'address', 'street')
// @ts-expect-error no such key
state.nest('missing')
// @ts-expect-error no such key
state.update({ count: 1, missing: 1 })
// @ts-expect-error wrong value
state.update({ count: 'one' })
// @ts-expect-error wrong value from an updater
state.update(() => ({ filter: 'closed' }))
// @ts-expect-error a promise is no patch
state.update(Promise.resolve({ count: 1 }))
// @ts-expect-error an async updater gives no patch
state.update(async () => ({ count: 1 }))
// @ts-expect-error set needs the whole value
state.set({ count: 1 })
// @ts-expect-error no writer
state.readOnly().update({})
// @ts-expect-error a plain Observable has no current value
derive([of(1)], (one) => one)

state.update(() => ({ filter: 'open' }))
createState(false).update((on) => !on)
of({ count: 1 }).pipe(tap(state.update))
of(initial).pipe(tap(state.set))
const patches = [{ count: 1 }]
patches.forEach(state.update)

export function patchAny<T extends Record<string, unknown>>(target: State<T>, patch: Partial<T>): void {
  target.update(patch)
}

const deep = createState({ user: { name: 'Ada', visits: 0 } }, { merge: deepMerge })
deep.update({ user: { visits: (visits) => visits + 1 } })
createState<Shop>(initial, { merge: deepMerge }).update({ user: { address: {} } })
// @ts-expect-error wrong value at depth
deep.update({ user: { visits: 'many' } })

const guarded = createState<Shop>(initial, { merge: (current, patch) => ({ ...current, ...patch }) })
guarded.update({ count: 1 })
const inferred = createState({ count: 0 }, { merge: (current, patch) => ({ ...current, ...patch }) })
expectTypeOf(inferred).toEqualTypeOf<State<{ count: number }>>()
const reduced = createState(0, {
  merge: (count, action: 'up' | 'down') => count + (action === 'up' ? 1 : -1),
})
reduced.update('up')
// @ts-expect-error no such action
reduced.update('sideways')

connect(state, of({ count: 1 }))
connect(state, Promise.resolve({ count: 1 }))
connect(state, [({ count }: Shop) => ({ count: count + 1 })])
connect(state, 'text', of('hello'))
connect(state, of(2), ({ count }, step) => ({ count: count + step, filter: 'open' }))
connect(deep, of({ user: { visits: 1 } }))
// @ts-expect-error wrong patch
connect(state, of({ count: 'one' }))
// @ts-expect-error wrong value for the key
connect(state, 'text', of(1))
// @ts-expect-error no such key
connect(state, 'missing', of(1))
// @ts-expect-error wrong patch from a reducer
connect(state, of(2), (_, step) => ({ text: step }))

const order = createState({ lines: [] as { kind: 'food' | 'drink'; size: 1 | 2 }[], paid: false })
const light = createState<'red' | 'green'>('red')
connect(order, of(1), ({ lines }) => ({ lines: [...lines, { kind: 'food', size: 2 }] }))
connect(order, of(1), ({ paid }) => (paid ? undefined : { paid: true }))
connect(light, of(1), (current) => (current === 'red' ? 'green' : 'red'))
connect(light, of(1), () => 'green')
connect(state, of(1), () => ({ filter: 'open' }))
connect(state, of(1), (_, n) => ({ pair: [n, 'one'] }))
connect(state, of(1), function named(_, n) {
  return { filter: n ? 'open' : 'all' }
})
connect(state, of({ filter: 'open' } as const))
connect(state, [{ filter: 'open' }])
// @ts-expect-error no such key, from a reducer
connect(state, of(1), (_, n) => ({ missing: n }))
// @ts-expect-error no such key
connect(state, of({ missing: 1 }))

expectTypeOf(of('go').pipe(withState(state.select('count'), light))).toEqualTypeOf<
  Observable<[string, number, 'red' | 'green']>
>()
// @ts-expect-error a plain Observable has no current value
withState(of(1))
expectTypeOf(getDefaults(state)).toEqualTypeOf<Shop>()
expectTypeOf(getBaseline(deep.nest('user'))).toEqualTypeOf<{ name: string; visits: number }>()
// @ts-expect-error only a writable state has defaults
getDefaults(state.readOnly())
expectTypeOf(withOrigin({ name: 'socket' }, () => 1)).toEqualTypeOf<number>()
