import { expect, test } from '@playwright/test'
import { execFileSync } from 'node:child_process'

const LOADERS = { module: 'await import', commonjs: 'require' }

for (const [type, load] of Object.entries(LOADERS)) {
  test(`the built testing entry fails with the built http entry's HttpError, as ${type}`, () => {
    const program = `
      const { createClient, HttpError } = ${load}('@rx-facade/js/http')
      const transport = (${load}('@rx-facade/js/testing')).mockTransport()
      transport.handle('GET', '/a', { networkError: true })
      createClient({ transport }).request({ path: '/a' }).subscribe({
        error: (error) => process.stdout.write(error.kind + ' ' + (error instanceof HttpError)),
      })`
    expect(String(execFileSync(process.execPath, [`--input-type=${type}`, '-e', program]))).toBe(
      'network true',
    )
  })
}
