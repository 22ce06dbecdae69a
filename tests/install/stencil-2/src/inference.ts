// Declarations that parse could still infer wrongly, or accept anything, in an old compiler.
import { connect, createState, deepMerge, defineFacade, derive, effect } from '@rx-facade/js'
import { createRouter } from '@rx-facade/js/router'
import { Observable, of } from 'rxjs'

const state = createState({ user: { name: 'Ada', visits: 0 }, status: 'idle' as 'idle' | 'done' })
export const userName: string = state.select('user', 'name').get()
export const visits: number = derive([state.nest('user')], (user) => user.visits).get()
export const lengths$: Observable<number> = of('a').pipe(effect(async (text) => text.length))
connect(state, of(1), () => ({ status: 'done' }))
createState(state.get(), { merge: deepMerge }).update({ user: { visits: (old) => old + 1 } })

const counter = defineFacade({
  name: 'counter',
  initial: () => ({ count: 0 }),
  setup: (context, deps: { factor: number }) => ({
    scaled: context.state.select(({ count }) => count * deps.factor),
  }),
})
export const scaled: number = counter.create({ deps: { factor: 2 } }).scaled.get()

const router = createRouter({ routes: { item: '/items/:id' }, mode: 'memory' })
router.navigate('item', { id: 7 })

// @ts-expect-error: the parameter is missing
router.navigate('item')
// @ts-expect-error: no such key
state.select('user', 'age')
// @ts-expect-error: no such status
state.update({ status: 'lost' })
// @ts-expect-error: deps are required
counter.create()
