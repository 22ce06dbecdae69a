// The checks that install and build whole projects with other frameworks and tools.
import { runStages } from './stages/run-stages.mjs'

const inChromium = (name) => ({
  command: `npm run -s ${name}`,
  after: ['browsers', 'build'],
  browser: 'chromium',
})

await runStages({
  browsers: { command: 'node scripts/browsers/install.mjs' },
  build: { command: 'node scripts/build.mjs && node scripts/extract-docs.mjs' },
  'test:hosts': inChromium('test:hosts'),
  'test:frameworks': inChromium('test:frameworks'),
  'test:toolchains': inChromium('test:toolchains'),
})
