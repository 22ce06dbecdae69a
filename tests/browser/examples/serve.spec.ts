import { expect } from '@playwright/test'
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { test } from './site'

const serve = async (options) => (await import('../../../scripts/examples/serve.mjs')).serveExamples(options)

test('serves the built site on loopback, and nothing else', async ({ site }) => {
  expect(new URL(site.url).hostname).toBe('127.0.0.1')
  const statusOf = async (path) => (await fetch(site.url + path)).status
  expect(await statusOf('/?query')).toBe(200)
  for (const path of ['/assets', '/src/todos.ts', '/..%2fpackage.json', '/%']) {
    expect(await statusOf(path)).toBe(404)
  }
})

test('moves off a taken port only if it may', async ({ site }) => {
  const port = Number(new URL(site.url).port)
  await expect(serve({ port })).rejects.toThrow(`Port ${port} is in use. Set PORT to another`)

  const other = await serve({ port, orFreePort: true })
  const { status } = await fetch(other.url).finally(other.close)
  expect(other.url).not.toBe(site.url)
  expect(status).toBe(200)
})

test('refuses a PORT that is no port', () => {
  for (const PORT of ['http', '-1', '65536']) {
    const { status, stderr } = spawnSync(process.execPath, ['scripts/start.mjs'], {
      env: { ...process.env, PORT },
      encoding: 'utf8',
    })
    expect(stderr).toContain(`PORT is "${PORT}". Set it to a whole number from 0 to 65535`)
    expect(status).toBe(1)
  }
})

test('bundles the facade, the core and RxJS once, for all views', () => {
  const assets = 'examples/page/dist/assets'
  const contents = readdirSync(assets)
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(`${assets}/${name}`, 'utf8'))
    .join()
  const copiesOf = (text) => contents.split(text).length - 1
  expect(copiesOf('todos-rx-facade')).toBe(1)
  expect(copiesOf('is in a write loop')).toBe(1)
  expect(copiesOf('errors occurred during unsubscription')).toBe(1)
})
