// Production builds of several Stencils, in Chromium.
import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { casesFor, FIELDLESS_TAGS, NAMES, PLAIN_TAGS, SHORT_FORM, WAITING_TAGS } from './project/cases.mjs'
import { ENTRY_CASES } from './project/entry-cases.mjs'
import { inPage } from './support/browser.mjs'
import { inBackground } from './support/commands.mjs'
import { buildFor } from './support/projects.mjs'
import { CONNECT, DESTROY, RECENT_STENCILS, STENCILS } from './support/stencils.mjs'

const lazyModulesOf = (app) =>
  readdirSync(join(app, 'lazy/build'))
    .filter((name) => name.endsWith('.js'))
    .map((name) => `lazy/build/${name}`)

const PAGE = `<!doctype html>
  <script type="importmap">{ "imports": { "facade": "/facade/flat.mjs" } }</script><body>`

/** Calls an export of page.mjs on a build. */
const runInPage = (stencil, build, name, setting) =>
  inBackground(
    buildFor(stencil, build).then((app) =>
      inPage(app, PAGE, (page) =>
        page.evaluate(
          async ([name, setting]) => (await import('/page.mjs'))[name](setting),
          [
            name,
            {
              ...setting,
              lazyEntry: stencil.lazyEntry,
              lazyModules: setting.output === 'lazy' ? lazyModulesOf(app) : [],
            },
          ],
        ),
      ),
    ),
  )

const titleOf = (stencil, { undeclared, external }, output) =>
  [
    `Stencil ${stencil.version}`,
    output,
    ...(external ? ['library external'] : []),
    ...(undeclared.length ? [`no ${undeclared.join(' or ')} declared`] : []),
  ].join(', ')

function describeEntry(stencil, build, output) {
  describe(`${titleOf(stencil, build, output)}, props and context`, () => {
    if (stencil.dropsHooks) {
      const outcome = runInPage(stencil, build, 'tryConsume', { output })
      it('are refused, with the version that they need', async () =>
        assert.deepEqual((await outcome).result, [
          'TypeError: consume() needs a component of Stencil 4.27.1 or later.',
        ]))
      return
    }
    const outcome = runInPage(stencil, build, 'runEntryCases', { output })
    ENTRY_CASES.forEach(({ title, expected }, index) => {
      it(title, async () => assert.deepEqual((await outcome).result[index], { ...expected, errors: [] }))
    })
    it('log no error', async () => assert.deepEqual((await outcome).complaints, []))
  })
}

function describeBuild(stencil, build, output, names) {
  const { undeclared } = build
  const isLazy = output === 'lazy'
  const tags = [...PLAIN_TAGS, ...WAITING_TAGS].filter(
    (tag) => tag !== 'in-connected' || !undeclared.includes(CONNECT),
  )
  const missesDestroyHook = isLazy && stencil.dropsHooks && undeclared.includes(DESTROY)
  const setting = {
    output,
    tags,
    fieldlessTags: [...FIELDLESS_TAGS, ...(undeclared.length ? [] : ['declares-hooks'])],
    names,
    hearsMoves: isLazy && !missesDestroyHook,
    loadsModules: isLazy,
    lateTags: !isLazy && stencil.rendersBeforeConnectHook ? ['in-did-load', 'in-connected'] : undefined,
  }
  const outcome = runInPage(stencil, build, 'runCases', setting)

  describe(`${titleOf(stencil, build, output)}, with ${names}`, () => {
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
  for (const output of ['lazy', 'elements']) {
    for (const undeclared of stencil.undeclared) {
      for (const names of NAMES) describeBuild(stencil, { undeclared }, output, names)
    }
    describeEntry(stencil, { undeclared: [] }, output)
    if (!RECENT_STENCILS.includes(stencil)) continue
    const external = { undeclared: [], external: true }
    describeBuild(stencil, external, output, SHORT_FORM)
    describeEntry(stencil, external, output)
  }
}
