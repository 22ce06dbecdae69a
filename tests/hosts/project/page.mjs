import { casesFor, domTools, until } from './cases.mjs'
import { define } from './load.mjs'

const facade = new Promise((resolve) => (globalThis.onFacade = resolve))

async function attachAndRemoveTwo(tag, trial) {
  const { attach, settle } = domTools()
  const elements = [attach(tag), attach(tag)]
  await until(() => trial.live === 2, settle)
  await settle()
  for (const element of elements) element.remove()
  await settle()
  return { live: trial.live, errors: trial.errors.splice(0) }
}

/** Fetches a module without running it. A later `import` is still asynchronous, but waits for no server. */
const preload = (path) =>
  new Promise((onload, reject) => {
    const onerror = () => reject(new Error(`Cannot fetch ${path}`))
    const link = { rel: 'modulepreload', href: `/app/${path}`, onload, onerror }
    document.head.append(Object.assign(document.createElement('link'), link))
  })

/** Runs the table on a build that has the facade bundled in. */
export async function runCases(setting) {
  await Promise.all(setting.lazyModules.map(preload))
  await define(
    { ...setting, tags: [...setting.tags, ...setting.fieldlessTags] },
    (path) => import(`/app/${path}`),
  )
  // A lazy build loads the facade with its first component, and this one binds nothing.
  if (setting.output === 'lazy') document.body.append(document.createElement('loads-facade'))
  const begin = await facade
  const seen = []
  for (const { run } of casesFor(setting)) {
    seen.push(await run(begin(setting.names), domTools()).catch(String))
  }
  const errors = begin(setting.names).errors.splice(0)
  const fieldless = {}
  for (const tag of setting.fieldlessTags) {
    fieldless[tag] = await attachAndRemoveTwo(tag, begin(setting.names)).catch(String)
  }
  return { seen, errors, fieldless }
}
