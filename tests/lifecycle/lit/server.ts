// Prints the server's markup for each of pages.ts, as JSON.
import { render } from '@lit-labs/ssr'
import { collectResultSync } from '@lit-labs/ssr/lib/render-result.js'
import { others, pages, SERVER_TEXTS, sources, trustingPages } from './pages'

const markup = {}
const add = (key, value) => (markup[key] = collectResultSync(render(value, { deferHydration: true })))

for (const [name, page] of Object.entries({ ...pages, ...trustingPages })) {
  for (const [kind, create] of Object.entries(sources)) {
    for (const text of SERVER_TEXTS) add([name, kind, text], page(create(text).select))
  }
}
for (const [name, page] of Object.entries(others)) add(name, page())
console.log(JSON.stringify(markup))
