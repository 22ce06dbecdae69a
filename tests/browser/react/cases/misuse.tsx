import { createState, defineFacade } from '@rx-facade/js'
import * as hooks from '@rx-facade/react'
import { NEVER } from 'rxjs'
import { Boundary, check, it, mount } from './harness'

const cart = defineFacade({ name: 'cart', initial: () => ({}), setup() {} })

const mistakes = [
  [() => hooks.useFacade(cart), 'useFacade("cart") found no provider. Wrap the tree in <FacadeProvider'],
  [() => hooks.useFacade(cart.create()), 'useFacade() needs a definition'],
  [() => hooks.useLocalFacade(undefined), 'useLocalFacade() needs a definition'],
  [() => <hooks.FacadeProvider facade={cart} />, '<FacadeProvider> needs an instance'],
  [() => hooks.useValue(NEVER), 'useValue() needs a state. For other Observables, call useObservable'],
  [() => hooks.useValue(createState({}), 'key'), 'useValue() needs a function as its selector'],
  [() => <hooks.Live value={Promise.resolve()} />, 'useObservable() and <Live> need an Observable'],
  [() => hooks.useSubscribe(null, () => {}), 'subscribe() needs an Observable, but got null'],
  [() => hooks.useJustSubscribe(NEVER, () => NEVER), 'justSubscribe() needs an Observable, but got function'],
  [() => hooks.useFeatures([NEVER], []), 'useFeatures() needs a function that returns an array'],
  [() => hooks.useEvent({ once: true }), 'useEvent() takes a mapper first'],
]

for (const [Mistake, message] of mistakes) {
  it(
    `says: ${message}`,
    async () => {
      const view = await mount(
        <Boundary>
          <Mistake />
        </Boundary>,
      )
      check(view.text().slice(0, message.length), message)
    },
    { logsErrors: true },
  )
}
