// Production builds of several Stencils, in Chromium.
import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { casesFor, NAMES, PLAIN_TAGS, WAITING_TAGS } from './project/cases.mjs'
import { inPage } from './support/browser.mjs'
import { inBackground } from './support/commands.mjs'
import { buildFor } from './support/projects.mjs'
import { CURRENT, STENCILS } from './support/stencils.mjs'

const [CONNECT, DESTROY] = ['connectedCallback', 'disconnectedCallback']

/** The lists of hooks to leave undeclared, a build for each. */
function variantsOf(stencil) {
  if (stencil.dropsHooks) return [[], [CONNECT, DESTROY], [CONNECT], [DESTROY]]
  return stencil === CURRENT ? [[]] : [[], [CONNECT, DESTROY]]
}

function describeBuild(stencil, undeclared, output, names) {
  const isLazy = output === 'lazy'
  const tags = [...PLAIN_TAGS, ...WAITING_TAGS].filter(
    (tag) => tag !== 'in-connected' || !undeclared.includes(CONNECT),
  )
  const setting = { output, lazyEntry: stencil.lazyEntry, tags, names, isLazy, loadsModules: isLazy }
  const outcome = inBackground(
    buildFor(stencil, { undeclared }).then((app) =>
      inPage(app, '<!doctype html><body>', (page) =>
        page.evaluate(async (setting) => (await import('/page.mjs')).runCases(setting), setting),
      ),
    ),
  )
  const lack = undeclared.length ? `, no ${undeclared.join(' or ')} declared` : ''

  describe(`Stencil ${stencil.version}, ${output}${lack}, with ${names}`, () => {
    casesFor(setting).forEach(({ title, expected }, index) => {
      it(title, async () => assert.deepEqual((await outcome).result.seen[index], expected))
    })

    it('reports no error', async () => {
      const { result, complaints } = await outcome
      assert.deepEqual([...result.errors, ...complaints], [])
    })
  })
}

for (const stencil of STENCILS) {
  for (const undeclared of variantsOf(stencil)) {
    for (const output of ['lazy', 'elements']) {
      for (const names of NAMES) describeBuild(stencil, undeclared, output, names)
    }
  }
}
