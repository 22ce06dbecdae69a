import { render } from '@stencil/vitest'
import { beforeAll, describe, expect, inject, it } from 'vitest'
import { domTools, PLAIN_TAGS, WAITING_TAGS } from '../cases.mjs'
import { define } from '../load.mjs'
import { describeCases } from './table.mjs'

const { app, dom, output, lazyEntry } = inject('build')
const tags = [...PLAIN_TAGS, ...WAITING_TAGS]

beforeAll(() => define({ output, lazyEntry, tags }, (path) => import(`${app}/${path}`)))

const mount = async (tag) => (await render(`<${tag}></${tag}>`)).root

describe(`${dom}, ${output}`, () =>
  describeCases({ describe, it, expect }, { tags, hearsMoves: output === 'lazy' }, { ...domTools(), mount }))
