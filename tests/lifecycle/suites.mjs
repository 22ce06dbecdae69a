import { buildElements, KINDS } from './elements/build-elements.mjs'

const everywhere = ['chromium', 'firefox', 'webkit', 'jsdom', 'happy-dom']

/** The esbuild options of every case file here. */
export const buildOptions = buildElements

/** A file that is not listed runs once in each browser. docs/architecture.md explains the options. */
export const suites = {
  'context.cases.ts': { variants: ['stencil-lazy', 'stencil-custom-elements', 'lit'] },
  'dom-watcher.cases.ts': {},
  'elements.cases.ts': { variants: KINDS, engines: everywhere },
  'hooks.cases.ts': { variants: KINDS, engines: everywhere },
}
