// Follows docs/tutorial.md word for word: its commands, its files, and then the page in Chromium.
import { chromium, expect } from '@playwright/test'
import assert from 'node:assert/strict'
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { before, it } from 'node:test'
import { headlessLaunchOptions } from '../../scripts/chromium.mjs'
import { attempt, run } from '../hosts/support/commands.mjs'
import { pack, PACKAGES, ROOT, tempFolder } from '../install/support.mjs'
import { startVite } from './vite-server.mjs'

const blocks = [...readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)]
const [setUp, check] = blocks.filter(([, language]) => language === 'sh').map(([, , commands]) => commands)
const files = blocks.filter(([, language]) => language !== 'sh').map(([, , code]) => code)

const parent = tempFolder()
const project = join(parent, 'search')

before(async () => {
  for (const tarball of PACKAGES.map(pack)) cpSync(tarball, join(parent, 'rx-facade', basename(tarball)))
  mkdirSync(project)
  await run(project, 'sh', '-ec', setUp)
  for (const code of files) writeFileSync(join(project, /^\S+ (\S+)/.exec(code)[1]), code)
})

it('type-checks, and passes its test', async () => {
  const { code, output } = await attempt(project, 'sh', '-ec', `export NO_COLOR=1\n${check}`)
  assert.equal(code, 0, output)
  assert.match(output, /Tests +1 passed/)
})

it('shows one search in Lit and in React, without a warning', async (context) => {
  const url = await startVite(project, context)
  const browser = await chromium.launch(headlessLaunchOptions())
  context.after(() => browser.close())

  const page = await browser.newPage()
  const complaints = []
  page.on('pageerror', (error) => complaints.push(String(error)))
  page.on('console', (message) => /rx-facade/.test(message.text()) && complaints.push(message.text()))
  page.setDefaultTimeout(120_000)
  await page.goto(url)

  const patiently = expect.configure({ timeout: 60_000 })
  for (const [from, to, text, matches] of [
    ['Lit', 'React', 'ap', 'apple, apricot'],
    ['React', 'Lit', 'ban', 'banana'],
  ]) {
    await page.getByLabel(from).fill(text)
    await patiently(page.getByLabel(to)).toHaveValue(text)
    await patiently(page.locator('p')).toHaveText([matches, matches])
  }
  assert.deepEqual(complaints, [])
})
