import { createState, defineFacade } from '@rx-facade/js'
import * as api from '@rx-facade/vue'
import { NEVER } from 'rxjs'
import { effectScope } from 'vue'

const state = createState({ text: '' })
const cart = defineFacade({ name: 'cart', initial: () => ({}), setup: () => ({}) })
const inSetup = 'Call it in <script setup>, or in setup() before any await'
const orScope = ', or inside effectScope().run()'

it.each([
  ['useSubscribe', NEVER, orScope],
  ['useJustSubscribe', NEVER, orScope],
  ['useValue', state, orScope],
  ['useObservable', NEVER, orScope],
  ['useModel', state, orScope],
  ['useLocalFacade', cart, orScope],
  ['useFacade', cart, ''],
  ['provideFacade', cart.create(), ', or pass the app as its second argument'],
])('%s outside setup says where to call it', (name, argument, advice) => {
  expect(() => api[name](argument)).toThrow(
    new Error(`${name}() was called outside setup. ${inSetup}${advice}.`),
  )
})

it.each([
  ['useValue', NEVER, 'needs a state. For any other Observable, call useObservable(source$, initial).'],
  ['useValue', undefined, 'needs a state.'],
  ['useObservable', Promise.resolve(), 'needs an Observable, such as a state or event.$.'],
  [
    'useModel',
    state.select('text'),
    'got a read-only state. Pass state.nest(key), or a handler to write with.',
  ],
  ['useFacade', cart.create(), 'needs what defineFacade() returns, not an instance.'],
  ['useLocalFacade', undefined, 'needs what defineFacade() returns'],
  ['provideFacade', cart, 'needs an instance. Pass what definition.create() returns.'],
])('%s names a wrong argument (%#)', (name, argument, message) => {
  expect(() => effectScope().run(() => api[name](argument))).toThrow(`${name}() ${message}`)
})
