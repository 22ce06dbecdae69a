// Stencil's server render, and the client that takes over from it.
import assert from 'node:assert/strict'
import { text } from 'node:stream/consumers'
import { describe, it } from 'node:test'
import { setImmediate as task } from 'node:timers/promises'
import { FIELDLESS_TAGS, NAMES, PLAIN_TAGS, SHORT_FORM, showing, WAITING_TAGS } from './project/cases.mjs'
import { inPage } from './support/browser.mjs'
import { buildFor } from './support/projects.mjs'
import { markup, serve } from './support/site.mjs'
import { RECENT_STENCILS } from './support/stencils.mjs'

const textsIn = (html) =>
  [...html.matchAll(/<p\b[^>]*>(.*?)<\/p>/gs)].map(([, inner]) => inner.replace(/<!--.*?-->/g, ''))

async function assertClean({ live, errors }) {
  await task()
  assert.deepEqual({ live: live(), errors: errors() }, { live: 0, errors: [] })
}

function describeServer(stencil, external, names) {
  const start = () => serve(stencil, external, names)
  const test = (title, body) =>
    it(title, async () => {
      const site = await start()
      await body(site)
      await assertClean(site)
    })

  for (const tag of PLAIN_TAGS) {
    test(`<${tag}> renders the state and then holds nothing`, async ({ render }) => {
      const { html, diagnostics } = await render([tag])
      assert.deepEqual(diagnostics, [])
      assert.deepEqual(textsIn(html), [showing(tag, 5)])
    })
  }

  for (const tag of WAITING_TAGS) {
    test(`<${tag}> renders a value that came while it waited`, async ({ render, update, waiting }) => {
      const rendered = render([tag])
      const [goOn] = await waiting(1)
      update(6)
      goOn()
      assert.deepEqual(textsIn((await rendered).html), ['6 6, first 6 6'])
    })

    test(`<${tag}> holds nothing after a timeout, though it goes on later`, async (site) => {
      const rendered = site.render([tag], { timeout: 50 })
      const [goOn] = await site.waiting(1)
      assert.match((await rendered).diagnostics[0].messageText, /exceeded timeout/)
      await assertClean(site)
      goOn()
    })
  }

  if (names === SHORT_FORM) {
    test('renders what a prop selects', async ({ renderMarkup }) => {
      const { html, diagnostics } = await renderMarkup('<follows-prop item="3"></follows-prop>')
      assert.deepEqual([textsIn(html), diagnostics], [['row 3 at 5'], []])
    })

    test("renders the nearest provider's value, also in a shadow root", async ({ renderMarkup }) => {
      const provide = (theme, content) => `<gives-context theme="${theme}">${content}</gives-context>`
      const [consumer, hidden] = [markup(['takes-context']), markup(['hides-consumer'])]
      const { html, diagnostics } = await renderMarkup(
        provide('red', consumer + provide('blue', consumer + hidden)) + consumer,
      )
      assert.deepEqual([textsIn(html), diagnostics], [['red', 'blue', 'blue', 'none'], []])
    })
  }

  test('ends the features of components that have no fields', async ({ render, waiting, live }) => {
    const rendered = render([...FIELDLESS_TAGS, 'after-await'])
    const [goOn] = await waiting(1)
    assert.equal(live(), 2)
    goOn()
    await rendered
  })

  test('holds nothing after each of several renders', async (site) => {
    for (let round = 0; round < 3; round++) {
      const { html } = await site.render(['in-will-load', 'in-connected'])
      assert.deepEqual(textsIn(html), ['5 5, first 5 5', '5 5, first 5 5'])
      await assertClean(site)
    }
  })

  test('keeps one render subscribed when another ends', async ({ render, update, waiting, live }) => {
    const renders = [render(['around-await']), render(['around-await'])]
    const [first, second] = await waiting(2)
    first()
    assert.deepEqual(textsIn((await renders[0]).html), ['5 5, first 5 5'])
    await task()
    assert.equal(live(), 1)
    update(6)
    second()
    assert.deepEqual(textsIn((await renders[1]).html), ['6 6, first 6 6'])
  })

  test('holds nothing after a component has thrown', async ({ render }) => {
    const { diagnostics } = await render(['fails-to-load', 'in-will-load'])
    assert.match(diagnostics[0].messageText, /Cannot load 5/)
  })

  test('holds nothing after streamToString', async ({ server, options }) => {
    const html = await text(server.streamToString(markup(['in-will-load']), options))
    assert.deepEqual(textsIn(html), ['5 5, first 5 5'])
  })

  test("holds nothing after hydrateDocument on the caller's document", async ({ server, options }) => {
    const { document } = server.createWindowFromHtml(markup(['in-will-load']), 'page')
    await server.hydrateDocument(document, options)
    assert.deepEqual(textsIn(server.serializeDocumentToString(document, {})), ['5 5, first 5 5'])
  })

  it('is taken over by a client that keeps the nodes and goes live', async () => {
    const { app, render } = await start()
    const tags = PLAIN_TAGS
    const { html } = await render(tags)
    const { result, complaints } = await inPage(app, html, async (page) => {
      await page.addScriptTag({
        type: 'importmap',
        content: '{ "imports": { "facade": "/facade/flat.mjs" } }',
      })
      const setting = { output: 'lazy', lazyEntry: stencil.lazyEntry, tags, names }
      return page.evaluate(async (setting) => (await import('/hydrate.mjs')).hydrate(setting), setting)
    })
    assert.deepEqual(complaints, [])
    assert.deepEqual(result, {
      hydrated: tags.map((tag) => showing(tag, 5)),
      changed: tags.map((tag) => showing(tag, 6)),
      replaced: [],
      live: [tags.length * 2, 0],
      errors: [],
    })
  })
}

for (const stencil of RECENT_STENCILS) {
  for (const external of [true, false]) {
    buildFor(stencil, { external })
    for (const names of NAMES) {
      const facade = external ? 'external' : 'bundled'
      describe(`Stencil ${stencil.version}'s server, facade ${facade}, with ${names}`, () =>
        describeServer(stencil, external, names))
    }
  }
}
