// Production builds of several Stencils, in Chromium.
import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { casesFor, FIELDLESS_TAGS, NAMES, PLAIN_TAGS, WAITING_TAGS } from './project/cases.mjs'
import { inPage } from './support/browser.mjs'
import { inBackground } from './support/commands.mjs'
import { buildFor } from './support/projects.mjs'
import { CONNECT, DESTROY, STENCILS } from './support/stencils.mjs'

const lazyModulesOf = (app) =>
  readdirSync(join(app, 'lazy/build'))
    .filter((name) => name.endsWith('.js'))
    .map((name) => `lazy/build/${name}`)

function describeBuild(stencil, undeclared, output, names) {
  const isLazy = output === 'lazy'
  const tags = [...PLAIN_TAGS, ...WAITING_TAGS].filter(
    (tag) => tag !== 'in-connected' || !undeclared.includes(CONNECT),
  )
  const missesDestroyHook = isLazy && stencil.dropsHooks && undeclared.includes(DESTROY)
  const setting = {
    output,
    lazyEntry: stencil.lazyEntry,
    tags,
    fieldlessTags: [...FIELDLESS_TAGS, ...(undeclared.length ? [] : ['declares-hooks'])],
    names,
    hearsMoves: isLazy && !missesDestroyHook,
    loadsModules: isLazy,
    lateTags: !isLazy && stencil.rendersBeforeConnectHook ? ['in-did-load', 'in-connected'] : undefined,
  }
  const outcome = inBackground(
    buildFor(stencil, { undeclared }).then((app) =>
      inPage(app, '<!doctype html><body>', (page) =>
        page.evaluate(async (setting) => (await import('/page.mjs')).runCases(setting), {
          ...setting,
          lazyModules: isLazy ? lazyModulesOf(app) : [],
        }),
      ),
    ),
  )
  const lack = undeclared.length ? `, no ${undeclared.join(' or ')} declared` : ''

  describe(`Stencil ${stencil.version}, ${output}${lack}, with ${names}`, () => {
    casesFor(setting).forEach(({ title, expected }, index) => {
      it(title, async () => assert.deepEqual((await outcome).result.seen[index], expected))
    })

    for (const tag of setting.fieldlessTags) {
      const seen = async () => (await outcome).result.fieldless[tag]
      // There only a field leads to the element, and nothing tells whether another component declares the hooks.
      if (isLazy && stencil.dropsHooks && tag !== 'declares-hooks') {
        it(`<${tag}> ${missesDestroyHook ? 'cannot let go' : 'lets go'}, and is told once to declare its hooks`, async () => {
          const { live, errors } = await seen()
          assert.deepEqual({ live, errors: errors.length }, { live: missesDestroyHook ? 2 : 0, errors: 1 })
          assert.match(errors[0], /Declare .*disconnectedCallback/)
        })
      } else {
        it(`<${tag}> lets go on removal`, async () => assert.deepEqual(await seen(), { live: 0, errors: [] }))
      }
    }

    it('reports no error', async () => {
      const { result, complaints } = await outcome
      assert.deepEqual([...result.errors, ...complaints], [])
    })
  })
}

for (const stencil of STENCILS) {
  for (const undeclared of stencil.undeclared) {
    for (const output of ['lazy', 'elements']) {
      for (const names of NAMES) describeBuild(stencil, undeclared, output, names)
    }
  }
}
