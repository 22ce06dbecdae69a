// Every check but those of test-slow.mjs. The long stages come first, so that the short ones fill the gaps.
import { readdirSync } from 'node:fs'
import { runStages } from './stages/run-stages.mjs'

const installTests = readdirSync('tests/install').filter((name) => name.endsWith('.test.mjs'))
const nodeTest = (names) =>
  `node --test --test-reporter=spec ${names.map((name) => `tests/install/${name}`).join(' ')}`
const usesChromium = (name) => name.startsWith('stencil')

await runStages({
  browsers: { command: 'node scripts/browsers/install.mjs' },
  build: { command: 'node scripts/build.mjs && node scripts/extract-docs.mjs' },
  examples: { command: 'node scripts/examples/build.mjs', after: ['build'] },
  'test:browser': {
    command: 'npm run -s test:browser',
    after: ['browsers', 'examples'],
    browser: 'chromium',
  },
  'test:install (Stencil)': {
    command: nodeTest(installTests.filter(usesChromium)),
    after: ['browsers', 'build'],
    browser: 'chromium',
  },
  'test:install (packages)': {
    command: nodeTest(installTests.filter((name) => !usesChromium(name))),
    after: ['build'],
  },
  'test:engines': { command: 'npm run -s test:engines', after: ['browsers', 'examples'] },
  'test:unit': { command: 'npm run -s test:unit', after: ['build'] },
  'test:unit (newest Node)': { command: 'npm run -s test:newest-node', after: ['build'] },
  'test:tools': { command: 'npm run -s test:tools', after: ['browsers'] },
  typecheck: { command: 'npm run -s typecheck', after: ['examples'] },
  lint: { command: 'npm run -s lint' },
  'test:size': { command: 'npm run -s test:size', after: ['build'] },
})
