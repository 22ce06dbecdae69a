// Prints what users download, and fails if any of it is over its limit. Run it after `npm run build`.
import { build } from 'esbuild'
import { gzipSync } from 'node:zlib'

/** Each row is an entry, the names that are imported from it beside createState and createEvent, and a limit in bytes. */
const ROWS = [
  ['js', '', 7100],
  ['js', 'initComponentUtil', 14_600],
  ['js', 'defineFacade, connect, effect, derive, batch', 13_900],
  ['js', '*', 21_300],
  ['js/stencil', 'componentUtil', 13_500],
  ['js/stencil', 'componentUtil, fromProperty, provide, consume', 15_000],
  ['js/lit', 'componentUtil', 11_800],
  ['js/lit', 'observe', 10_000],
  ['js/entities', 'collection, entities', 17_000],
  ['js/entities', 'collection, entities, groupBy, sum', 18_200],
  ['js/persist', 'persist, forget', 25_500],
  ['js/persist', 'persistJson, forget', 10_000],
  ['js/form', 'createForm', 12_500],
  ['js/history', 'createHistory', 11_800],
  ['js/router', 'createRouter', 19_000],
  ['js/router', 'createRouter, syncQuery', 20_000],
  ['js/devtools', '*', 9200],
  ['js/query', '*', 9000],
  ['js/resource', '*', 16_500],
  ['js/http', '*', 17_500],
  ['js/testing', '*', 12_300],
  ['react', '*', 12_800],
  ['vue', '*', 17_900],
]
const FRAMEWORKS = ['lit', 'react', 'vue', '@tanstack/query-core']

/** RxJS is bundled in, and frameworks are left out. */
async function measure(entry, names) {
  const lines = [`export { createState, createEvent } from '@rx-facade/js'`]
  if (names) lines.push(`export ${names === '*' ? names : `{ ${names} }`} from '@rx-facade/${entry}'`)
  const { outputFiles, warnings } = await build({
    stdin: { contents: lines.join('\n'), resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    external: FRAMEWORKS,
    // The project's own tsconfig.json would lead to the sources.
    tsconfigRaw: {},
    write: false,
  })
  if (warnings.length) throw new Error(`Bundling ${entry} gives users a warning.`)
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}

for (const [entry, names, limit] of ROWS) {
  const bytes = await measure(entry, names)
  const figures = [bytes, limit].map((figure) => figure.toLocaleString('en').padStart(6)).join(' of ')
  console.log(`${figures}  @rx-facade/${entry} ${names}${bytes > limit ? '  IS OVER ITS LIMIT' : ''}`)
  if (bytes > limit) process.exitCode = 1
}
