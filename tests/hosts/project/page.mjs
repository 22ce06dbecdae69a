import { casesFor, domTools, SHORT_FORM, until } from './cases.mjs'
import { ENTRY_CASES, ENTRY_TAGS } from './entry-cases.mjs'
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

/** Loads a build's components `tags`, and resolves with the `begin` of the facade that they use. */
async function load(setting, tags) {
  await Promise.all(setting.lazyModules.map(preload))
  await define({ ...setting, tags }, (path) => import(`/app/${path}`))
  // A lazy build loads the facade with its first component, and this one binds nothing.
  if (setting.output === 'lazy') document.body.append(document.createElement('loads-facade'))
  return facade
}

export async function runEntryCases(setting) {
  const begin = await load(setting, ENTRY_TAGS)
  const seen = []
  for (const { run } of ENTRY_CASES) {
    const trial = begin(SHORT_FORM)
    const result = await run(trial).catch((error) => ({ failure: String(error) }))
    seen.push({ ...result, errors: trial.errors.splice(0) })
  }
  return seen
}

/** Resolves with what is reported when a component consumes a context. */
export async function tryConsume(setting) {
  const trial = (await load(setting, ['takes-context']))(SHORT_FORM)
  const { mount } = domTools()
  await mount('takes-context')
  return trial.errors
}

export async function runCases(setting) {
  const begin = await load(setting, [...setting.tags, ...setting.fieldlessTags])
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
