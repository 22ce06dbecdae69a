// Users' component tests, in the runners and test DOMs that they use.
import assert from 'node:assert/strict'
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { it } from 'node:test'
import { casesFor, ELEMENT_TAGS, GENERAL_NAMES, NAMES, PLAIN_TAGS, WAITING_TAGS } from './project/cases.mjs'
import { ENTRY_CASES } from './project/entry-cases.mjs'
import { attempt, inBackground } from './support/commands.mjs'
import { buildFor, projectFor, writeApp } from './support/projects.mjs'
import { CURRENT, RECENT_STENCILS } from './support/stencils.mjs'

const sizeOfTable = (tags, allNames = NAMES) => allNames.flatMap((names) => casesFor({ tags, names })).length
const STENCIL_CASES = sizeOfTable([...PLAIN_TAGS, ...WAITING_TAGS])

/** Runs a tool of the project that writes Jest's JSON report. */
async function report(project, cwd, name, tool, ...args) {
  const file = join(project, `${name}.json`)
  const { code, output } = await attempt(
    cwd,
    join(project, 'node_modules/.bin', tool),
    ...args,
    `--outputFile=${file}`,
  )
  assert.ok(existsSync(file), output)
  const files = JSON.parse(readFileSync(file, 'utf8')).testResults
  return { code, output, tests: files.flatMap(({ assertionResults }) => assertionResults) }
}

const vitest = (project, name) =>
  report(
    project,
    project,
    name,
    'vitest',
    'run',
    '--root=.',
    `--config=runners/${name}.config.mjs`,
    '--reporter=json',
    '--reporter=dot',
  )

/** Repeats another runner's results as subtests. */
function itPasses(title, count, start) {
  const finished = inBackground(start())
  it(title, async (context) => {
    const { code, output, tests } = await finished
    for (const { fullName, status, failureMessages } of tests) {
      await context.test(fullName, () => assert.equal(status, 'passed', failureMessages.join('\n')))
    }
    assert.equal(tests.length, count, output)
    // An error outside any test shows only here.
    if (tests.every(({ status }) => status === 'passed')) assert.equal(code, 0, output)
  })
}

for (const stencil of RECENT_STENCILS) {
  itPasses(
    `@stencil/vitest with Stencil ${stencil.version}`,
    6 * (STENCIL_CASES + ENTRY_CASES.length),
    async () => {
      const [project, app] = [await projectFor(stencil), await buildFor(stencil, { external: true })]
      writeFileSync(
        join(project, 'runners/build.json'),
        JSON.stringify({ app, lazyEntry: stencil.lazyEntry }),
      )
      return vitest(project, 'stencil-vitest')
    },
  )
}

if (RECENT_STENCILS.includes(CURRENT)) {
  itPasses('stencil test --spec', STENCIL_CASES, async () => {
    const project = await projectFor(CURRENT)
    const app = writeApp(project, 'spec', CURRENT, { testing: { testTimeout: 30_000 } })
    cpSync(join(project, 'runners/stencil-jest.ts'), join(app, 'src/components.spec.ts'))
    return report(project, app, 'jest', 'stencil', 'test', '--spec', '--', '--runInBand', '--json')
  })

  const cases = sizeOfTable(ELEMENT_TAGS) + sizeOfTable(ELEMENT_TAGS, GENERAL_NAMES)
  itPasses('Vitest with Lit and plain elements', 4 * cases, async () =>
    vitest(await projectFor(CURRENT), 'vitest'),
  )
}
