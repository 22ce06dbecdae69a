import { spawnSync } from 'node:child_process'

const FORBIDDEN = [
  "import 'react'",
  "import 'vue'",
  "import 'lit/decorators.js'",
  "import '@stencil/core'",
  "import '@tanstack/react-query'",
  "import '@rx-facade/react'",
  "import '@rx-facade/vue'",
  "import '@rx-facade/js/stencil'",
  "import '@rx-facade/js/lit'",
  "import '@rx-facade/js/react'",
  "import '@rx-facade/js/vue'",
  "import '../../lit/src/todos/todo-row'",
  "import './../../lit/src/todos/todo-row'",
  "export type { ReactNode } from 'react'",
  "export * from 'lit'",
  "await import('vue')",
]
const ALLOWED = [
  "import 'rxjs'",
  "import '@rx-facade/js'",
  "import '@rx-facade/js/router'",
  "import '@tanstack/query-core'",
  "import 'zod'",
  "import './todos'",
]

it('lints framework imports out of the facades', () => {
  const lines = [...FORBIDDEN, ...ALLOWED]
  const { stdout } = spawnSync(
    'npx eslint --format json --stdin --stdin-filename examples/facades/src/probe.ts',
    {
      input: lines.join('\n'),
      shell: true,
      encoding: 'utf8',
    },
  )
  const [{ messages }] = JSON.parse(stdout)
  const refusals = messages.filter(({ message }) => message.includes('A facade is framework-free'))
  expect(refusals.map(({ line }) => lines[line - 1])).toEqual(FORBIDDEN)
}, 60_000)
