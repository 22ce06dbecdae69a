// Type-checks the block of docs/solid.md, compiles it with Solid's compiler, and runs it in Chromium.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { before, test } from 'node:test'
import { inPage } from '../hosts/support/browser.mjs'
import { pinned, run } from '../install/support.mjs'
import { projectForPage } from './support/page-project.mjs'

let app

before(() => {
  const solid = ['solid-js@1.9.21', 'vite-plugin-solid@2.11.17', 'babel-preset-solid@1.9.19']
  app = join(projectForPage('solid', ...solid, pinned('vite')), 'src')
  run(app, '../node_modules/.bin/vite', 'build')
})

async function inApp(use) {
  const html = '<script type="module" src="/app/main.js"></script>'
  const { complaints } = await inPage(join(app, 'dist'), html, use)
  assert.deepEqual(complaints, [])
}

test('the recipe type-checks, and its value is never undefined', () => {
  run(app, '../node_modules/.bin/tsc')
})

test('the first render has the value, and a click runs the feature', () =>
  inApp(async (page) => {
    assert.equal(await page.evaluate('firstText'), 'ada: 0')
    await page.click('button')
    assert.equal(await page.textContent('button'), 'ada: 1')
  }))

test('a new user replaces the instance, and stops the old one', () =>
  inApp(async (page) => {
    await page.click('button')
    const open = await page.evaluate('countOpen()')
    await page.evaluate('setUser("bob")')
    assert.equal(await page.textContent('button'), 'bob: 0')
    assert.deepEqual(await page.evaluate('[countOpen(), running()]'), [open, [false, true]])
    assert.equal(await page.textContent('button'), 'bob: 1')
  }))

test('useValue follows a source that changes with a prop', () =>
  inApp(async (page) => {
    assert.deepEqual(await page.evaluate('followSources()'), ['a 1', 'a 2', 'b 10', 'b 20'])
  }))

test('nothing is left subscribed after dispose', () =>
  inApp(async (page) => {
    await page.evaluate('followSources(), setUser("bob")')
    assert.ok((await page.evaluate('countOpen()')) > 0)
    await page.evaluate('dispose()')
    assert.deepEqual(await page.evaluate('[countOpen(), running()]'), [0, [false, false]])
  }))
