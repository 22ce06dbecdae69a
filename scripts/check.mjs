// The checks that are quick enough to run while editing.
import { findHeadlessShell } from './browsers/find.mjs'
import { runStages } from './stages/run-stages.mjs'

const headlessShell = findHeadlessShell()
if (headlessShell) process.env.CHROMIUM_PATH = headlessShell

await runStages(
  {
    build: { command: 'node scripts/build.mjs' },
    'test:unit': { command: 'npm run -s test:unit' },
    'lifecycle cases': {
      command: 'node tests/engines/run.mjs --engine chromium tests/lifecycle',
      after: ['build'],
      browser: 'chromium',
    },
    lint: { command: 'npm run -s lint' },
    types: { command: 'tsc -p tsconfig.json --incremental --tsBuildInfoFile .generated/cache/types.json' },
  },
  { isQuiet: true },
)
