import { createState, defineFacade } from '@rx-facade/js'
import * as api from '@rx-facade/vue'
import { NEVER } from 'rxjs'
import { createSSRApp, effectScope } from 'vue'
import { renderToString } from 'vue/server-renderer'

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

it.each([
  ['useValue', state, 'needs a function as selector. For one key, pass state.select(key).'],
  ['useModel', state, 'needs a function to write with. For one key, pass state.nest(key).'],
  ['fromDomEvent', '#field', 'needs an element or a template ref, not a selector.'],
])('%s refuses a string that it cannot use', (name, first, message) => {
  expect(() => effectScope().run(() => api[name](first, 'text'))).toThrow(`${name}() ${message}`)
})

it('says that it got an array in place of features', () => {
  expect(() => effectScope().run(() => api.useJustSubscribe([NEVER]))).toThrow('but got an array')
})

it('refuses domStreams that is not a list', async () => {
  const app = createSSRApp({ domStreams: 'plus$', render: () => null }).use(api.RxFacade)
  const errors = []
  app.config.errorHandler = (error) => errors.push(error.message)
  await renderToString(app)
  expect(errors).toEqual(["domStreams must be a list of names, such as ['plus$']."])
})
