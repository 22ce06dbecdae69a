import { render } from '@stencil/vitest'
import { begin } from 'facade'
import { beforeAll, describe, expect, inject, it } from 'vitest'
import { domTools, PLAIN_TAGS, SHORT_FORM, WAITING_TAGS } from '../cases.mjs'
import { ENTRY_CASES, ENTRY_TAGS } from '../entry-cases.mjs'
import { define } from '../load.mjs'
import { describeCases } from './table.mjs'

const { app, dom, output, lazyEntry } = inject('build')
const tags = [...PLAIN_TAGS, ...WAITING_TAGS]

beforeAll(() =>
  define({ output, lazyEntry, tags: [...tags, ...ENTRY_TAGS] }, (path) => import(`${app}/${path}`)),
)

const mount = async (tag) => (await render(`<${tag}></${tag}>`)).root

describe(`${dom}, ${output}`, () =>
  describeCases({ describe, it, expect }, { tags, hearsMoves: output === 'lazy' }, { ...domTools(), mount }))

describe(`${dom}, ${output}, props and context`, () => {
  for (const { title, run, expected } of ENTRY_CASES) {
    it(title, async () => {
      const trial = begin(SHORT_FORM)
      expect({ ...(await run(trial)), errors: trial.errors.splice(0) }).toEqual({ ...expected, errors: [] })
    })
  }
})
