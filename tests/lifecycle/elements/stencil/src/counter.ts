import { createVoidEvent, defineFacade, effect, type FacadeOf } from '@rx-facade/js'
import { createContext } from '@rx-facade/js/stencil'

/** Supplied by the test, which may make it fail. */
declare function save(): Promise<void>

export const counter = defineFacade({
  name: 'counter',
  initial: () => ({ count: 0 }),
  setup({ state, run }) {
    const add = createVoidEvent()
    const saveAndCount = async () => {
      await save()
      state.update(({ count }) => ({ count: count + 1 }))
    }
    run(add.$.pipe(effect(saveAndCount)))
    return { add: add.handler, count: state.select('count') }
  },
})

export type Counter = FacadeOf<typeof counter>
// The Stencil build and the page each hold a copy of this module.
export const counterContext = createContext<Counter>('counter')
