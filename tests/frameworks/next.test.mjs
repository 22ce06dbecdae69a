// Builds the blocks of docs/next.md into a Next app, which type-checks them, and runs it in production mode.
import { chromium, expect as expectWithDefaults } from '@playwright/test'
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { after, before, test } from 'node:test'
import { headlessLaunchOptions } from '../../scripts/chromium.mjs'
import { pack, PACKAGES, pinned, projectWith, ROOT, run } from '../install/support.mjs'

const NEXT = 'node_modules/next/dist/bin/next'
const expect = expectWithDefaults.configure({ timeout: 60_000 })
process.env.NEXT_TELEMETRY_DISABLED = '1'

let server
let origin
let browser

function build() {
  const tools = ['rxjs', 'react', 'react-dom', 'typescript', '@types/react', '@types/node'].map(pinned)
  const project = projectWith(...PACKAGES.slice(0, 2).map(pack), 'next@16.5.3', ...tools)
  run(ROOT, process.execPath, 'scripts/extract-docs.mjs')
  cpSync(new URL('next', import.meta.url), project, { recursive: true })
  cpSync(join(ROOT, '.generated/docs/next'), join(project, 'app'), { recursive: true })
  assert.match(run(project, process.execPath, NEXT, 'build'), /Running TypeScript/)
  return project
}

function start(cwd) {
  server = spawn(process.execPath, [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  let output = ''
  return new Promise((resolve, reject) => {
    server.on('exit', () => reject(new Error(`next start has ended.\n${output}`)))
    server.stdout.on('data', (text) => {
      output += text
      if (output.includes('Ready')) resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(output)[0])
    })
  })
}

before(async () => {
  origin = await start(build())
  browser = await chromium.launch(headlessLaunchOptions())
})
after(async () => {
  server?.kill('SIGKILL')
  await browser?.close()
})

/** Opens a page, and fails the test if it throws or logs an error, as a failed hydration does. */
async function visit(path, use) {
  const page = await browser.newPage()
  page.setDefaultTimeout(60_000)
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  /** The carts that were ever subscribed, as those of a discarded render are not, and whether they still are. */
  const usedCarts = async () =>
    (await page.evaluate('window.census?.() ?? []')).flatMap(({ user, made, open }) =>
      made ? [[user, open > 0]] : [],
    )
  const hasCarts = (...carts) => expect.poll(usedCarts).toEqual(carts)
  await page.goto(origin + path)
  await use({ page, button: page.locator('main button'), hasCarts })
  assert.deepEqual(errors, [])
  await page.close()
}

test('the provider follows the user, also on Back, and leaves nothing subscribed', () =>
  visit('/?user=ada', async ({ page, button, hasCarts }) => {
    await hasCarts(['ada', true])
    await button.click()
    await expect(button).toHaveText('ada: 1')

    await page.click('[href="/?user=bob"]')
    await expect(button).toHaveText('bob: 0')
    await hasCarts(['ada', false], ['bob', true])
    await button.click()
    await expect(button).toHaveText('bob: 1')

    await page.goBack()
    await expect(button).toHaveText('ada: 0')
    await hasCarts(['ada', false], ['bob', false], ['ada', true])

    await page.click('[href="/away"]')
    await expect(page.locator('main')).toHaveText('away')
    await hasCarts(['ada', false], ['bob', false], ['ada', false])
  }))

test("no render gives one user another's cart", () =>
  visit('/streamed?user=ada', async ({ page, button, hasCarts }) => {
    const renders = () => page.evaluate(() => [...(window.renders ?? [])])
    await expect.poll(renders).toEqual(['ada sees ada: 0'])
    await hasCarts(['ada', true])
    await button.click()
    await expect(page.locator('main p')).toHaveText('ada sees ada: 1')
    await page.click('[href="/streamed?user=bob"]')
    await expect(page.locator('main p')).toHaveText('bob sees bob: 0')
    await page.goBack()
    await expect(page.locator('main p')).toHaveText('ada sees ada: 0')
    assert.deepEqual(await renders(), ['ada sees ada: 0', 'ada sees ada: 1', 'bob sees bob: 0'])
  }))

test('concurrent requests share no cart, and the server subscribes to none', async () => {
  const users = Array.from({ length: 20 }, (_, index) => `user${index}`)
  const load = (path) => fetch(origin + path).then((response) => response.text())
  const pages = await Promise.all(users.map((user) => load(`/streamed?user=${user}&crowd=${users.length}`)))
  assert.deepEqual(
    pages.map((html) => html.match(/<(button|p)>.*?<\/\1>/g)),
    users.map((user) => [`<button>${user}: 0</button>`, `<p>${user} sees ${user}: 0</p>`]),
  )

  const carts = JSON.parse(await load('/carts'))
  for (const user of users) {
    // The Server Component's, and the provider's.
    assert.ok(carts.filter((cart) => cart.user === user).length >= 2)
  }
  assert.deepEqual(
    carts.filter(({ made }) => made),
    [],
  )
})
