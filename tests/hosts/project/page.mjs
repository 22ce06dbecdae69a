import { casesFor, domTools } from './cases.mjs'
import { define } from './load.mjs'

const facade = new Promise((resolve) => (globalThis.onFacade = resolve))

/** Runs the table on a build that has the facade bundled in. */
export async function runCases(setting) {
  await define(setting, (path) => import(`/app/${path}`))
  // A lazy build loads the facade with its first component, and this one binds nothing.
  if (setting.output === 'lazy') document.body.append(document.createElement('loads-facade'))
  const begin = await facade
  const seen = []
  for (const { run } of casesFor(setting)) {
    seen.push(await run(begin(setting.names), domTools()).catch(String))
  }
  return { seen, errors: begin(setting.names).errors }
}
