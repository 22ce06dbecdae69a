import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { setImmediate as task } from 'node:timers/promises'
import { buildFor } from './projects.mjs'

export const markup = (tags) => tags.map((tag) => `<${tag}></${tag}>`).join('')

const begins = new Map()

/** The first render loads an external facade. Stencil 5 has a copy of its own, which `require` would not give. */
async function sharedBeginOf(server) {
  if (!begins.has(server)) {
    globalThis.onFacade = (begin) => begins.set(server, begin)
    await server.renderToString('<p></p>')
    delete globalThis.onFacade
  }
  return begins.get(server)
}

/**
 * Begins a case on the server. An external facade has one trial. A bundled one is evaluated anew by each render,
 * against that render's window, so there is a trial for each.
 */
export async function serve(stencil, external, names) {
  const app = await buildFor(stencil, { external })
  const server = createRequire(import.meta.url)(join(app, stencil.serverEntry))
  const trials = external ? [(await sharedBeginOf(server))(names)] : []
  const beforeHydrate = ({ defaultView }) => (defaultView.onFacade = (begin) => trials.push(begin(names)))
  const all = (read) => trials.flatMap(read)
  const earlierErrors = all(({ errors }) => errors).length
  const renderMarkup = (html, options) => server.renderToString(html, { beforeHydrate, ...options })
  return {
    app,
    server,
    options: { beforeHydrate },
    render: (tags, options) => renderMarkup(markup(tags), options),
    renderMarkup,
    update: (count) => trials.forEach(({ state }) => state.update({ count })),
    live: () => all(({ live }) => live).reduce((sum, live) => sum + live),
    errors: () => all(({ errors }) => errors).slice(earlierErrors),
    /** Resolves, once `count` components wait, with a function for each that lets it go on. */
    async waiting(count) {
      for (const end = Date.now() + 20_000; all(({ waiting }) => waiting).length < count; await task()) {
        assert.ok(Date.now() < end, 'The components did not load.')
      }
      return all(({ waiting }) => waiting.splice(0))
    },
  }
}
