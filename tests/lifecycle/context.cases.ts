import { beforeAll, describe, eventually, expect, expectErrors, test, variant } from '../engines/cases'
import { defineElements } from './elements/define'
import './lit-context'
import { nextTask } from './streams'

const SETUPS = {
  lit: { Lit: { provider: 'lit', consumer: 'lit' } },
  'stencil-custom-elements': { Stencil: { provider: 'stencil', consumer: 'stencil' } },
  'stencil-lazy': {
    Stencil: { provider: 'stencil', consumer: 'stencil' },
    'Stencil inside Lit': { provider: 'lit', consumer: 'stencil' },
    'Lit inside Stencil': { provider: 'stencil', consumer: 'lit' },
  },
}

beforeAll(() => defineElements(variant))

const buttons = () =>
  [...document.querySelectorAll('lit-consumer, stencil-consumer')].map((consumer) =>
    consumer.shadowRoot?.querySelector('button'),
  )
const expectCounts = (counts) => eventually(() => buttons().map((button) => button?.textContent), counts)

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

for (const [name, setup] of Object.entries(SETUPS[variant])) {
  describe(name, () => {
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
  })
}

if (variant === 'lit') {
  test('a Lit consumer that moves to another provider shows that instance', async () => {
    await render(SETUPS.lit.Lit)
    await click(3)
    document.getElementById('other').append(document.querySelector('lit-consumer'))
    await expectCounts(['0', '0', '1', '1'])
  })
}
