import { defineVitestConfig } from '@stencil/vitest/config'
import { readFileSync } from 'node:fs'

const { app, lazyEntry } = JSON.parse(readFileSync('runners/build.json', 'utf8'))

const projects = ['mock-doc', 'jsdom', 'happy-dom'].flatMap((domEnvironment) =>
  ['lazy', 'elements'].map((output) => ({
    test: {
      name: `${domEnvironment}, ${output}`,
      include: ['runners/stencil-vitest.mjs'],
      environment: 'stencil',
      environmentOptions: { stencil: { domEnvironment } },
      provide: { build: { app, dom: domEnvironment, output, lazyEntry } },
      chaiConfig: { truncateThreshold: 0 },
      testTimeout: 30_000,
      hookTimeout: 60_000,
    },
  })),
)

export default defineVitestConfig({ test: { projects } })
