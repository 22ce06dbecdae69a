import { ContextEvent, ContextProvider, ContextRoot } from '@lit/context'
import {
  afterEach,
  beforeAll,
  beforeEach,
  describe,
  engine,
  eventually,
  expect,
  expectCollected,
  expectErrors,
  test,
  variant,
} from '../engines/cases'
import { defineElements } from './elements/define'
import { counter, counterContext } from './elements/stencil/src/counter'
import './lit-context'
import { nextTask } from './streams'

const SETUPS =
  variant === 'lit'
    ? { Lit: { provider: 'lit', consumer: 'lit' } }
    : {
        Stencil: { provider: 'stencil', consumer: 'stencil' },
        'Stencil inside Lit': { provider: 'lit', consumer: 'stencil' },
        'Lit inside Stencil': { provider: 'stencil', consumer: 'lit' },
      }

beforeAll(() => defineElements(variant))

const buttons = () =>
  [...document.querySelectorAll('lit-consumer, stencil-consumer')].map((consumer) =>
    consumer.shadowRoot?.querySelector('button'),
  )
const expectCounts = (counts) => eventually(() => buttons().map((button) => button?.textContent), counts)

const counterAt = (count) => counter.create({ initial: { count } })

async function click(index) {
  buttons()[index].click()
  await nextTask()
}

async function render({ provider, consumer }) {
  const button = `<${consumer}-consumer></${consumer}-consumer>`
  const provide = (id, content) => `<${provider}-provider id="${id}">${content}</${provider}-provider>`
  Object.assign(window, { saves: 0, save: () => window.saves++ })
  document.body.innerHTML =
    provide('outer', button + button + provide('inner', button)) + provide('other', button)
  await expectCounts(['0', '0', '0', '0'])
}

for (const [name, setup] of Object.entries(SETUPS)) {
  describe(name, () => {
    // A consumer of @lit/context asks only once, so it needs this for a provider that starts later. Ours do not.
    if (name === 'Lit inside Stencil') {
      const root = new ContextRoot()
      beforeEach(() => root.attach(document.body))
      afterEach(() => root.detach(document.body))
    }

    test('each subtree has the instance of its nearest provider', async () => {
      await render(setup)
      for (const index of [0, 1, 2]) await click(index)
      await expectCounts(['2', '2', '1', '0'])
    })

    test('a failing effect handler is reported, and the next click works', async () => {
      await render(setup)
      window.save = () => Promise.reject(new Error('offline'))
      await click(0)
      await expectErrors(['offline'])
      window.save = () => {}
      await click(0)
      await expectCounts(['1', '1', '0', '0'])
    })

    test('features stop while their provider is away, and its state is kept', async () => {
      await render(setup)
      await click(3)
      const provider = document.getElementById('other')
      provider.remove()
      await nextTask()
      provider.firstChild.shadowRoot.querySelector('button').click()
      document.body.append(provider)
      expect(window.saves).toBe(1)
      await nextTask()
      await click(3)
      await expectCounts(['0', '0', '0', '2'])
    })

    test('a consumer that moves follows its new provider, and no longer the old one', async () => {
      await render(setup)
      await click(3)
      document.getElementById('other').append(document.querySelector(`${setup.consumer}-consumer`))
      await expectCounts(['0', '0', '1', '1'])
      document.getElementById('outer').counter = counterAt(7)
      await expectCounts(['7', '0', '1', '1'])
    })

    test("consumers follow their provider's new value", async () => {
      await render(setup)
      document.getElementById('outer').counter = counterAt(7)
      await expectCounts(['7', '7', '0', '0'])
    })
  })
}

if (variant !== 'lit') {
  for (const outer of ['div', 'stencil-provider', 'lit-provider']) {
    test(`inside a <${outer}>, a consumer finds a provider of @lit/context that starts after it`, async () => {
      document.body.innerHTML = `<${outer}><p><stencil-consumer></stencil-consumer></p></${outer}>`
      await expectCounts([outer === 'div' ? '' : '0'])
      const initialValue = counterAt(7)
      const provider = new ContextProvider(document.querySelector('p'), {
        context: counterContext,
        initialValue,
      })
      provider.hostConnected()
      await expectCounts(['7'])
      provider.setValue(counterAt(8))
      await expectCounts(['8'])
      document.querySelector('stencil-consumer').remove()
      await eventually(() => provider.subscriptions.size, 0)
    })
  }

  // Here Firefox keeps any Stencil element that has rendered, also one that does not use the library.
  for (const parent of engine === 'firefox' ? [] : ['div', 'stencil-provider']) {
    test.inFreshPage(`consumers that are removed from a <${parent}> are collected`, async () => {
      document.body.innerHTML = `<${parent}>${'<stencil-consumer></stencil-consumer>'.repeat(20)}</${parent}>`
      await expectCounts(Array(20).fill(parent === 'div' ? '' : '0'))
      const references = Array.from(
        document.querySelectorAll('stencil-consumer'),
        (each) => new WeakRef(each),
      )
      document.body.firstChild.replaceChildren()
      await nextTask()
      await expectCollected(references)
    })
  }

  test('a request without subscribe is answered once, and gets no way to unsubscribe', async () => {
    await render(SETUPS.Stencil)
    const [consumer, answers] = [document.querySelector('stencil-consumer'), []]
    const callback = ({ count }, unsubscribe) => answers.push([count.get(), unsubscribe])
    consumer.dispatchEvent(new ContextEvent(counterContext, consumer, callback))
    document.getElementById('outer').counter = counterAt(7)
    await expectCounts(['7', '7', '0', '0'])
    expect(answers).toEqual([[0, undefined]])
  })
}
