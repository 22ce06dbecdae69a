// Users' facade tests, from the tarball, in each runner and environment: those of docs/testing.md, and ./runners.
import { transformSync } from 'esbuild'
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { after, it } from 'node:test'
import extractDocs from '../../scripts/extract-docs.mjs'
import { attempt } from '../hosts/support/commands.mjs'
import { pack, PACKAGES, pinned, projectWith, ROOT } from '../install/support.mjs'

await extractDocs()
const [VITEST_IMPORT] = /import .* from 'vitest'/.exec(readFileSync(join(ROOT, 'docs/testing.md'), 'utf8'))
const SOURCES = ['.generated/docs/testing', 'tests/toolchains/runners'].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).map((name) => [name, readFileSync(join(ROOT, folder, name), 'utf8')]),
)
const SUITES = SOURCES.map(([name]) => name).filter((name) => /-(test|cases)\.ts$/.test(name))
const HAPPY_DOM = ['@happy-dom/jest-environment@21.0.4', 'happy-dom@21.0.4']

const echoServer = createServer(async (request, response) => {
  const body = await buffer(request).catch(() => '')
  response.writeHead(request.url === '/' || request.method === 'OPTIONS' ? 200 : 404, {
    'access-control-allow-origin': '*',
    'access-control-allow-headers': 'content-type',
    'content-type': request.headers['content-type'] || 'text/plain',
  })
  response.end(body.length ? body : Uint8Array.from({ length: 256 }, (_, byte) => byte))
})
await new Promise((resolve) => echoServer.listen(0, '127.0.0.1', resolve))
after(() => echoServer.close())
process.env.ECHO_URL = `http://127.0.0.1:${echoServer.address().port}`

const jest = {
  /** As a project's TypeScript transform would. */
  prepare: (name, source) => [
    name.replace(/ts$/, 'js'),
    transformSync(source, { loader: 'ts', format: 'cjs' }).code,
  ],
  command(environment) {
    const config = {
      testEnvironment: environment,
      testMatch: SUITES.map((name) => `<rootDir>/${name.replace(/ts$/, 'js')}`),
      setupFilesAfterEnv: ['./fail-on-errors.js'],
      transform: {},
      testTimeout: 60_000,
    }
    return ['jest', `--config=${JSON.stringify(config)}`, '--runInBand', '--json']
  },
}

const vitest = {
  prepare: (name, source) => [name, `${VITEST_IMPORT}\n${source}`],
  command(environment, folder) {
    const test = { environment, include: SUITES, setupFiles: ['./fail-on-errors.ts'], testTimeout: 60_000 }
    writeFileSync(join(folder, 'vitest.config.mjs'), `export default ${JSON.stringify({ test })}`)
    return ['vitest', 'run', '--maxWorkers=1', '--reporter=json', '--reporter=dot']
  },
}

const JEST_ENVIRONMENTS = ['node', 'jsdom', '@happy-dom/jest-environment']
const RUNNERS = [
  ['Jest 30', jest, JEST_ENVIRONMENTS, ['jest@30.5.2', 'jest-environment-jsdom@30.5.2', ...HAPPY_DOM]],
  [
    'Jest 29',
    jest,
    [...JEST_ENVIRONMENTS, '@stencil/core/testing/jest-environment'],
    ['jest@29.7.0', 'jest-environment-jsdom@29.7.0', pinned('@stencil/core'), ...HAPPY_DOM],
  ],
  ['Vitest 4', vitest, ['node', 'jsdom', 'happy-dom'], ['vitest@4.1.12', 'jsdom@26.1.0', HAPPY_DOM[1]]],
]

const tarball = pack(PACKAGES[0])

for (const [title, runner, environments, packages] of RUNNERS) {
  it(title, async (context) => {
    const project = projectWith(tarball, pinned('rxjs'), ...packages)
    const folder = join(project, 'tests')
    mkdirSync(folder)
    for (const source of SOURCES.filter(([name]) => name.endsWith('.ts'))) {
      const [name, code] = runner.prepare(...source)
      writeFileSync(join(folder, name), code)
    }

    for (const [index, environment] of environments.entries()) {
      await context.test(environment, async () => {
        const file = join(project, `report-${index}.json`)
        const [tool, ...args] = runner.command(environment, folder)
        const bin = join(project, 'node_modules/.bin', tool)
        const { output } = await attempt(folder, bin, ...args, `--outputFile=${file}`)
        assert.ok(existsSync(file), output)
        const files = JSON.parse(readFileSync(file, 'utf8')).testResults
        assert.equal(
          files.filter(({ assertionResults }) => assertionResults.length).length,
          SUITES.length,
          output,
        )

        const tests = files.flatMap(({ assertionResults }) => assertionResults)
        const mustFail = ({ title }) => title.startsWith('must fail')
        const unexpected = tests.filter((test) => test.status !== (mustFail(test) ? 'failed' : 'passed'))
        assert.deepEqual(
          unexpected.map(({ fullName, failureMessages }) => `${fullName}: ${failureMessages}`),
          [],
        )
        assert.equal(tests.filter(mustFail).length, 2)
        assert.match(output, /reported failure/)
        assert.doesNotMatch(output, /Unhandled/)
      })
    }
  })
}
