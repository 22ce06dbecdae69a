import { expect } from '@playwright/test'
import { excuseFailedRequests, forBothViews, testWithServer } from '../examples/both-views'

/** The built site and the real API. */
async function startServer() {
  // Tests load as CommonJS, so an ES module needs import().
  const { serveExamples } = await import('../../../scripts/examples/serve.mjs')
  const { createApi } = await import('../../../examples/api/index.mjs')
  const { createInvoices } = await import('../../../examples/api/invoices.mjs')
  const api = createApi({ invoices: createInvoices() })
  const server = {
    ...(await serveExamples({
      async api(request, response) {
        if (request.method === 'POST') {
          server.posts++
          await server.postsHeld
        }
        if (server.isDown) response.writeHead(503).end()
        else api(request, response)
      },
    })),
    posts: 0,
    isDown: false,
    postsHeld: undefined,

    /** Leaves invoices unanswered until the returned function is called. */
    holdPosts() {
      let release
      server.postsHeld = new Promise((resolve) => (release = resolve))
      return release
    },
  }
  return server
}

function driver(page, view) {
  const app = {
    heading: page.getByRole('heading', { level: 1 }),
    search: page.getByRole('searchbox', { name: 'Customer or number' }),
    unpaid: page.getByRole('checkbox', { name: 'Unpaid only' }),
    invoices: page.getByRole('list', { name: 'Invoices' }).getByRole('listitem'),
    summary: page.locator('.summary').getByRole('status'),
    notice: page.locator('.notice'),
    alerts: page.getByRole('alert').filter({ hasText: /./ }),
    customer: page.getByLabel('Customer', { exact: true }),
    number: page.getByLabel('Invoice number'),
    due: page.getByLabel('Due date'),
    total: page.getByRole('status', { name: 'Total' }),
    link: (name: string) => page.getByRole('link', { name }),
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    /** An input or a button of a line. Lines count from 1. */
    inLine: (line: number, label: string) =>
      page.getByRole('group', { name: `Line ${line}` }).getByLabel(label),
    visit: (path = '') => page.goto(`/invoices/${view}/${path}`),
    storedKeys: () => page.evaluate(() => Object.keys(localStorage)),
    expectLines: (...texts: string[]) =>
      expect
        .poll(() => page.getByLabel('Description').evaluateAll((inputs) => inputs.map(({ value }) => value)))
        .toEqual(texts),
    /** Opens the editor, and fills in a valid invoice. Each line costs €10 more than the last. */
    async draft(...texts: string[]) {
      await app.visit('new')
      await app.customer.fill('Fennel Freight')
      await app.number.fill('1009')
      await app.due.fill('2027-04-01')
      for (const [index, text] of texts.entries()) {
        if (index > 0) await app.button('Add line').click()
        await app.inLine(index + 1, 'Description').fill(text)
        await app.inLine(index + 1, 'Price').fill(`${(index + 1) * 10}`)
      }
    },
    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key)
    },
  }
  return app
}

/** A test with its own server. An error in the page fails it. */
export const test = testWithServer(startServer).extend({
  async app({ page, view, complaints }, use) {
    await use(driver(page, view))
    excuseFailedRequests(complaints)
  },
})

export const onBothViews = forBothViews(test, ['stencil', 'react'])

export async function expectError(input, message: string) {
  await expect(input).toHaveAccessibleDescription(message)
  await expect(input).toHaveAttribute('aria-invalid', 'true')
}

export async function expectNoError(input) {
  await expect(input).toHaveAccessibleDescription('')
  await expect(input).not.toHaveAttribute('aria-invalid', 'true')
}
