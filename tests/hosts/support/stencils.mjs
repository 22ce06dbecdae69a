import { join } from 'node:path'
import { manifestOf, pinned, ROOT } from '../../install/support.mjs'

const VITEST = ['vitest@4.1.12', '@stencil/vitest@1.15.1', pinned('jsdom'), pinned('happy-dom')]
const FOR_THE_MANUAL = [pinned('typescript'), pinned('@types/node'), pinned('lit')]
const JEST = ['jest@29.7.0', 'jest-cli@29.7.0', '@types/jest@29.5.14']

export const [CONNECT, DESTROY] = ['connectedCallback', 'disconnectedCallback']

/** The lists of hooks that no component declares, a build for each. */
const BOTH_OR_NEITHER = [[], [CONNECT, DESTROY]]

const classic = {
  undeclared: BOTH_OR_NEITHER,
  target: 'es2017',
  outputs: {
    lazy: { type: 'www' },
    elements: { type: 'dist-custom-elements', generateTypeDeclarations: false },
    server: { type: 'dist-hydrate-script' },
  },
  lazyEntry: 'lazy/build/app.esm.js',
  serverEntry: 'server/index.js',
}

export const CURRENT = {
  ...classic,
  version: manifestOf(join(ROOT, 'node_modules/@stencil/core')).version,
  target: 'es2022',
  taskQueue: 'immediate',
  undeclared: [[]],
  tools: [...VITEST, ...JEST, ...FOR_THE_MANUAL],
}

const NEXT = {
  version: '5.0.0-beta.12',
  target: 'es2022',
  taskQueue: 'async',
  undeclared: BOTH_OR_NEITHER,
  outputs: {
    lazy: { type: 'www', bundleMode: 'loader' },
    elements: { type: 'standalone' },
    server: { type: 'ssr', cjs: true },
  },
  lazyEntry: 'lazy/build/app.js',
  serverEntry: 'server/index.cjs',
  // This beta's server output does not build with Rolldown 1.5.
  tools: [...VITEST, ...FOR_THE_MANUAL, 'rolldown@1.2.9'],
  migrate: (source) => source.replace('shadow: true', "encapsulation: { type: 'shadow' }"),
}

/** One that `dropsHooks` calls no hook that no component of the build declares. */
const ALL = [
  CURRENT,
  NEXT,
  { ...classic, version: '4.27.1', taskQueue: 'async' },
  {
    ...classic,
    version: '4.22.3',
    taskQueue: 'immediate',
    dropsHooks: true,
    undeclared: [...BOTH_OR_NEITHER, [CONNECT], [DESTROY]],
    // With this queue its custom elements do, so no bind in that hook can be in time.
    rendersBeforeConnectHook: true,
  },
  { ...classic, version: '2.13.0', taskQueue: 'async', dropsHooks: true },
]

/** The Stencils under test. Set STENCIL to the start of a version, such as "4.22", to test that one alone. */
export const STENCILS = ALL.filter(({ version }) => version.startsWith(process.env.STENCIL ?? ''))
if (!STENCILS.length) throw new Error(`STENCIL must start one of ${ALL.map(({ version }) => version)}.`)

/** Those whose server and test runners are tested too. */
export const RECENT_STENCILS = STENCILS.filter(({ tools }) => tools)
