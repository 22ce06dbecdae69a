import { createContext } from '@lit/context'
import { connect, createVoidEvent, defineFacade, initComponentUtil, type FacadeOf } from '@rx-facade/js'

export const componentUtil = initComponentUtil({
  componentDestroyHandlerName: 'disconnectedCallback',
  componentConnectHandlerName: 'connectedCallback',
})

export const counter = defineFacade({
  name: 'counter',
  initial: () => ({ count: 0 }),
  setup({ state, run }) {
    const add = createVoidEvent()
    run(connect(state, add.$, ({ count }) => ({ count: count + 1 })))
    return { add: add.handler, count: state.select('count') }
  },
})

export type Counter = FacadeOf<typeof counter>
// A string, because the Stencil build and the page each hold a copy of this module.
export const counterContext = createContext<Counter>('counter')
