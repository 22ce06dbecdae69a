import { createState, type Change } from '@rx-facade/js'
import { createHistory, type StateHistory } from '@rx-facade/js/history'
import { expectTypeOf } from 'expect-type'

const state = createState({ text: '', zoom: 1 })

expectTypeOf(
  createHistory(state, { groupMs: 500, skip: ({ label }) => label === 'server' }),
).toEqualTypeOf<StateHistory>()
createHistory(state, { skip: ({ label }) => label?.startsWith('server') })
createHistory(state, {
  pick: ['text'],
  skip(change) {
    expectTypeOf(change).toEqualTypeOf<Change<{ text: string; zoom: number }>>()
    return change.current.zoom > 1
  },
})
// @ts-expect-error not a number
createHistory(state, { groupMs: '500' })
// @ts-expect-error not a function
createHistory(state, { skip: 'server' })
// @ts-expect-error it must answer at once
createHistory(state, { skip: async () => true })
// @ts-expect-error not this state's change
createHistory(state, { skip: (change: Change<number>) => change.current > 1 })
