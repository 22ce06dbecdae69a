import { expect, test } from '@playwright/test'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { serveFixture } from '../support/fixture'
import { runInNode } from './run-in-node'

test('the example in docs/server-rendering.md hydrates, keeps text as text, and restores', async ({
  page,
}) => {
  // A folder of its own, since another worker may be writing .generated/docs.
  mkdirSync('.generated', { recursive: true })
  const folder = mkdtempSync('.generated/server-rendering-')
  const blocks = readFileSync('docs/server-rendering.md', 'utf8').matchAll(
    /^```tsx?\n\/\/ (\S+)\n(.*?)^```/gms,
  )
  for (const [, name, code] of blocks) writeFileSync(join(folder, name), code)
  const user = '</script><b>ann'
  writeFileSync(
    join(folder, 'main.ts'),
    `import { renderPage } from './server'\nconsole.log(renderPage(${JSON.stringify(user)}))`,
  )
  const body = await runInNode(join(folder, 'main.ts'))
  const server = await serveFixture(join(folder, 'client.tsx'), { body })
  rmSync(folder, { recursive: true })

  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  try {
    await page.goto(server.url)
    await page.click('button')
    await expect(page.locator('button')).toHaveText(`${user}: 1`)
    await page.reload()
    await expect(page.locator('button')).toHaveText(`${user}: 1`)
    expect(errors).toEqual([])
  } finally {
    server.close()
  }
})
