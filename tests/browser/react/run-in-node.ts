import { expect } from '@playwright/test'
import { build } from 'esbuild'
import { spawnSync } from 'node:child_process'

/** Bundles a program against the built packages, runs it in Node, and gives its output. It must not warn. */
export async function runInNode(entry, alias) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: 'node',
    jsx: 'automatic',
    tsconfigRaw: {},
    alias,
  })
  const { stdout, stderr } = spawnSync(process.execPath, { input: outputFiles[0].text, encoding: 'utf8' })
  expect(stderr).toBe('')
  return stdout
}
