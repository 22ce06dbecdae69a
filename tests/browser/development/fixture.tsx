import { connect, createVoidEvent, defineFacade } from '@rx-facade/js'
import {
  FacadeProvider,
  useFacade,
  useLocalFacade,
  useStream,
  useSubscribe,
  useValue,
} from '@rx-facade/react'
import { provideFacade, RxFacade, useSubscribe as useVueSubscribe, vStream } from '@rx-facade/vue'
import { StrictMode, useEffect, useLayoutEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { createApp, h, withDirectives } from 'vue'

const counter = defineFacade({
  name: 'counter',
  initial: () => ({ count: 0 }),
  setup({ state, run }) {
    const add = createVoidEvent()
    run(connect(state, add.$, ({ count }) => ({ count: count + 1 })))
    return { add: add.handler }
  },
})

const place = () => document.body.appendChild(document.createElement('div'))

function Child({ addLocal, box }) {
  const { add, state } = useFacade(counter)
  useSubscribe(useStream(box), () => {})
  useLayoutEffect(() => (add(), add), [])
  useEffect(() => void (addLocal(), box.mounts++), [])
  useSubscribe(useStream(box), { next() {} }, [useValue(state)])
  return <output>{useValue(state).count}</output>
}

function Parent() {
  const [provided] = useState(() => counter.create())
  const [box] = useState({ mounts: 0 })
  return (
    <FacadeProvider facade={provided}>
      <Child addLocal={useLocalFacade(counter).add} box={box} />
    </FacadeProvider>
  )
}

export function useReactRightly() {
  createRoot(place()).render(
    <StrictMode>
      <Parent />
    </StrictMode>,
  )
}

export function useVue(listener, modifiers) {
  const setup = () => {
    const { add, state } = provideFacade(counter.create())
    add()
    useVueSubscribe(state, listener)
    return () => [1, 2].map(() => withDirectives(h('button'), [[vStream, add, 'click', modifiers]]))
  }
  const vm = createApp({ setup }).use(RxFacade).mount(place())
  vm.$subscribeTo(counter.create().state, listener)
}
