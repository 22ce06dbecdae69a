import { createEvent, createScope, createState, initComponentUtil } from '@rx-facade/js'
import { createHistory } from '@rx-facade/js/history'
import { persist, persistJson } from '@rx-facade/js/persist'
import { NEVER, Subject } from 'rxjs'
import { expectSilence, expectWarning } from './warnings'

describe.each([
  ['persist()', (state, pick) => persist(state, { key: 'k', pick })],
  ['persistJson()', (state, pick) => persistJson(state, { key: 'k', pick })],
  ['createHistory()', (state, pick) => createHistory(state, { pick })],
])('%s', (caller, use) => {
  it('warns once about pick: [], and about no other pick', () => {
    const form = createState({ form: { text: '' } }, { name: 'editor' }).nest('form')
    use(form, ['text'])
    use(form, undefined)
    expectSilence()
    use(form, [])
    use(form, [])
    expectWarning(`${caller} got pick: [] for state "editor.form"`, 'leave pick out')
  })
})

it.each([
  [{ version: 0 }, 'a whole number from 1 up'],
  [{ storage: new Map() }, 'a storage with getItem and setItem'],
  [{ parse: {} }, 'a function or a Standard Schema as parse'],
  [{ pick: 'text' }, 'a list of keys'],
])('persistJson() refuses the options %p', (options, message) => {
  expect(() => persistJson(createState({}), { key: 'k', ...options })).toThrow(
    `persistJson() needs ${message}`,
  )
})

const inComponent = (options) => (source$, listener) =>
  initComponentUtil({ componentDestroyHandlerName: 'destroy', ...options })({}).subscribe(source$, listener)

describe.each([
  ['a state', (source$, listener) => source$.subscribe(listener)],
  ['a scope', (source$, listener) => createScope().subscribe(source$, listener)],
  ['a component', inComponent({})],
  ['a component that can pause', inComponent({ componentConnectHandlerName: 'connect' })],
])('subscribe() of %s', (_, subscribe) => {
  const createCount = () => createState({ count: 0 }, { name: 'counter' }).select('count')

  it.each([
    ['a string', 'render'],
    ['a boolean', false],
    ['an object with the keys $, handler', createEvent()],
    ['an object with the keys onNext', { onNext() {} }],
    ['an object', Promise.resolve()],
  ])('warns once about %s', (given, listener) => {
    const count = createCount()
    subscribe(count, listener)
    subscribe(count, listener)
    expectWarning(`got ${given} as the listener of state "counter.count"`, 'Pass a function')
  })

  it('takes a function, any observer or nothing', () => {
    const observers = [{ next() {} }, { error() {} }, { complete() {} }, { next: undefined }, new Subject()]
    for (const listener of [() => {}, undefined, null, ...observers]) subscribe(createCount(), listener)
    expectSilence()
  })
})

it('warns about the listener of a stream that is no state', () => {
  createScope().subscribe(NEVER, 5)
  expectWarning('got a number as the listener of a stream')
})
