import { connect, createVoidEvent, defineFacade, derive } from '@rx-facade/js'
import { FacadeProvider, Live, useFacade, useObservable, useValue } from '@rx-facade/react'
import { Suspense, useEffect } from 'react'
import { of } from 'rxjs'

export const cart = defineFacade({
  name: 'cart',
  initial: () => ({ user: 'nobody', items: 0 }),
  setup({ state, run }, { services }) {
    const add = createVoidEvent()
    run(
      connect(state, add.$, ({ items }) => ({ items: items + 1 })),
      ...services(state),
    )
    return { add: add.handler, total: derive([state.select('items')], (items) => ({ price: items * 10 })) }
  },
})

function Summary({ id, suspend }) {
  suspend?.()
  const { state, total, add } = useFacade(cart)
  const { user } = useValue(state, ({ user }) => ({ user }))
  const { price } = useValue(total)
  const place = useObservable(of('client'), 'server')
  useEffect(() => void (document.getElementById(id).dataset.hydrated = 'yes'), [id])
  return (
    <button id={id} title={`${user} ${price / 10}`} onClick={add}>
      {user} <Live value={state.select('items')} /> {price} {place}
    </button>
  )
}

/** The second summary hydrates only once `suspend` stops throwing. */
export function App({ facade, suspend }) {
  return (
    <FacadeProvider facade={facade}>
      <Summary id="early" />
      <Suspense fallback="waiting">
        <Summary id="late" suspend={suspend} />
      </Suspense>
    </FacadeProvider>
  )
}
