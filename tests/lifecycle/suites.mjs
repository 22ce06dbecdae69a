import { buildElements, KINDS } from './elements/build-elements.mjs'
import { serverMarkup } from './lit/server-markup.mjs'

const everywhere = ['chromium', 'firefox', 'webkit', 'jsdom', 'happy-dom']
const shortForms = KINDS.filter((kind) => kind !== 'plain').map((kind) => `${kind}, short form`)
const bothForms = [...KINDS, ...shortForms]
const litBuilds = { production: {}, development: { conditions: ['development'] } }

/** The esbuild options of every case file here. */
export const buildOptions = buildElements

/** A file that is not listed runs once in each browser. tests/README.md explains the options. */
export const suites = {
  'methods.cases.ts': { variants: bothForms, engines: everywhere },
  'repeats.cases.ts': {
    variants: (engine) => (engine === 'chromium' ? bothForms : KINDS),
    builds: { esnext: {}, es2016: { target: 'es2016' }, 'trace limit 0': {}, 'no stack traces': {} },
  },
  'context.cases.ts': { variants: ['stencil-lazy', 'stencil-custom-elements', 'lit'] },
  'dom-watcher.cases.ts': {},
  'elements.cases.ts': { variants: bothForms, engines: everywhere },
  'hooks.cases.ts': { variants: bothForms, engines: everywhere },
  'lit/directives.cases.ts': { engines: everywhere, builds: litBuilds },
  'lit/from-property.cases.ts': { engines: everywhere },
  'lit/hydration.cases.ts': {
    engines: everywhere,
    builds: {
      production: { plugins: [serverMarkup] },
      development: { ...litBuilds.development, plugins: [serverMarkup] },
    },
  },
  'lit/observe.cases.ts': { engines: everywhere, builds: litBuilds },
}
