import { chromium } from '@playwright/test'
import { join } from 'node:path'
import { after } from 'node:test'
import { headlessLaunchOptions } from '../../../scripts/chromium.mjs'
import { takeTurns } from './turns.mjs'

const inFreeTab = takeTurns(4)
let launched
after(async () => (await launched)?.close())

/**
 * Gives `use` a page of `html` that is served the files of the app's project, and the app's own under /app/.
 * Resolves with its `result`, and the `complaints` that the page threw or logged as errors.
 */
export const inPage = (app, html, use) => inFreeTab(() => visit(app, html, use))

export async function newPage() {
  const page = await (await (launched ??= chromium.launch(headlessLaunchOptions()))).newPage()
  // Builds run beside the pages, and can hold them up for long. The test runner has a limit of its own.
  page.setDefaultTimeout(0)
  return page
}

async function visit(app, html, use) {
  const page = await newPage()
  const complaints = []
  page.on('pageerror', (error) => complaints.push(String(error)))
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()))
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url())
    if (pathname === '/') return route.fulfill({ contentType: 'text/html', body: html })
    const path = pathname.startsWith('/app/') ? join(app, pathname.slice(4)) : join(app, '..', pathname)
    return route.fulfill({ contentType: 'text/javascript', path })
  })
  try {
    await page.goto('http://localhost/')
    return { result: await use(page), complaints }
  } finally {
    await page.close()
  }
}
