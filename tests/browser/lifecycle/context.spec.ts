import { expect, test } from '@playwright/test'
import { buildElements } from '../../lifecycle/elements/build-elements.mjs'
import { useFixture } from './support'

const expectErrors = useFixture('context', buildElements)

async function render(page, { build, provider, consumer }) {
  const button = `<${consumer}-consumer></${consumer}-consumer>`
  const provide = (id, content) => `<${provider}-provider id="${id}">${content}</${provider}-provider>`
  await page.evaluate(
    async ([build, markup]) => {
      Object.assign(window, { saves: 0, save: () => window.saves++ })
      if (build) await fixture.defineElements(build)
      document.body.innerHTML = markup
    },
    [build, provide('outer', button + button + provide('inner', button)) + provide('other', button)],
  )
  const buttons = page.getByRole('button')
  await expect(buttons).toHaveText(['0', '0', '0', '0'])
  return buttons
}

for (const [name, setup] of Object.entries({
  Lit: { provider: 'lit', consumer: 'lit' },
  'Stencil, lazy': { build: 'stencil-lazy', provider: 'stencil', consumer: 'stencil' },
  'Stencil, custom elements': { build: 'stencil-custom-elements', provider: 'stencil', consumer: 'stencil' },
  'Stencil inside Lit': { build: 'stencil-lazy', provider: 'lit', consumer: 'stencil' },
  'Lit inside Stencil': { build: 'stencil-lazy', provider: 'stencil', consumer: 'lit' },
})) {
  test.describe(name, () => {
    test('each subtree has the instance of its nearest provider', async ({ page }) => {
      const buttons = await render(page, setup)
      for (const index of [0, 1, 2]) await buttons.nth(index).click()
      await expect(buttons).toHaveText(['2', '2', '1', '0'])
    })

    test('a failing effect handler is reported, and the next click works', async ({ page }) => {
      const buttons = await render(page, setup)
      await page.evaluate(() => void (window.save = () => Promise.reject(new Error('offline'))))
      await buttons.first().click()
      await expectErrors(['offline'])
      await page.evaluate(() => void (window.save = () => {}))
      await buttons.first().click()
      await expect(buttons).toHaveText(['1', '1', '0', '0'])
    })

    test('features stop while their provider is away, and its state is kept', async ({ page }) => {
      const buttons = await render(page, setup)
      await buttons.last().click()
      const saves = await page.evaluate(async () => {
        const provider = document.getElementById('other')
        provider.remove()
        await fixture.nextTask()
        provider.firstChild.shadowRoot.querySelector('button').click()
        document.body.append(provider)
        return window.saves
      })
      expect(saves).toBe(1)
      await buttons.last().click()
      await expect(buttons).toHaveText(['0', '0', '0', '2'])
    })
  })
}

test('a Lit consumer that moves to another provider shows that instance', async ({ page }) => {
  const buttons = await render(page, { provider: 'lit', consumer: 'lit' })
  await buttons.last().click()
  await page.evaluate(() => document.getElementById('other').append(document.querySelector('lit-consumer')))
  await expect(buttons).toHaveText(['0', '0', '1', '1'])
})
