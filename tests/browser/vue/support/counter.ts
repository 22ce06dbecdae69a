import { connect, createVoidEvent, defineFacade } from '@rx-facade/js'

export const counter = defineFacade({
  name: 'counter',
  initial: () => ({ count: 0 }),
  setup({ state, run }) {
    const add = createVoidEvent()
    run(connect(state, add.$, ({ count }) => ({ count: count + 1 })))
    return { add: add.handler, count: state.select('count') }
  },
})
