// Follows docs/no-bundler.md: its commands, and its page.
import { chromium, expect } from '@playwright/test'
import assert from 'node:assert/strict'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { basename, extname, join } from 'node:path'
import { after, before, it } from 'node:test'
import { headlessLaunchOptions } from '../../scripts/chromium.mjs'
import { entriesOf, pack, PACKAGES, pinned, ROOT, run, tempFolder } from '../install/support.mjs'

const TYPES = { '.html': 'text/html', '.json': 'application/json' }
const text = readFileSync(join(ROOT, 'docs/no-bundler.md'), 'utf8')
const blockOf = (language) => text.split(`\`\`\`${language}\n`)[1].split('```')[0]
const [required, optional] = blockOf('sh').trim().split('\n')

const folder = tempFolder()
const site = join(folder, 'site')
let server, browser

/** Runs one of the page's commands, with the versions of this repository. */
function install(line) {
  const [command, verb, ...names] = line.replace(/ #.*/, '').split(' ')
  const packages = names.map((name) => (name.endsWith('.tgz') ? name : pinned(name)))
  run(site, command, verb, '--no-audit', '--no-fund', '--prefer-offline', ...packages)
}

before(async () => {
  const tarball = pack(PACKAGES[0])
  cpSync(tarball, join(folder, 'rx-facade', basename(tarball)))
  cpSync(new URL('no-bundler', import.meta.url), site, { recursive: true })
  writeFileSync(join(site, 'package.json'), '{ "name": "site" }')
  writeFileSync(join(site, 'index.html'), blockOf('html'))
  server = createServer(async ({ url }, response) => {
    const body = await readFile(join(site, url)).catch(() => void (response.statusCode = 404))
    response.setHeader('content-type', TYPES[extname(url)] ?? 'text/javascript').end(body)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  browser = await chromium.launch(headlessLaunchOptions())
})
after(async () => {
  await browser?.close()
  server?.close()
})

async function open() {
  const page = await browser.newPage()
  const errors = []
  page.setDefaultTimeout(120_000)
  page.on('pageerror', (error) => errors.push(error.message))
  await page.goto(`http://127.0.0.1:${server.address().port}/index.html`)
  return { page, errors }
}

it('counts clicks after the first command', async () => {
  install(required)
  const { page, errors } = await open()
  await page.getByRole('button', { name: '0' }).click()
  await expect(page.getByRole('button')).toHaveText('1', { timeout: 120_000 })
  assert.deepEqual(errors, [])
})

it('runs every entry after the second', async () => {
  install(optional)
  const { page, errors } = await open()
  const results = await page.evaluate(async () => {
    const { jobs } = await import('./use-entries.mjs')
    const done = {}
    for (const [entry, job] of Object.entries(jobs)) done[entry] = await job()
    return done
  })
  assert.deepEqual(Object.keys(results), entriesOf(PACKAGES[0]).sort())
  const expected = [
    true,
    1,
    [7],
    'bound',
    'a',
    'site',
    'shown',
    ['kept'],
    'fetched',
    4,
    '7',
    'theme',
    'mocked',
  ]
  assert.deepEqual([Object.values(results), errors], [expected, []])
})

it("says what is missing without RxJS's script", async () => {
  writeFileSync(join(site, 'index.html'), blockOf('html').replace(/<script src.*/, ''))
  const { errors } = await open()
  await expect.poll(() => errors.join(), { timeout: 120_000 }).toContain('RxJS is not loaded')
})
