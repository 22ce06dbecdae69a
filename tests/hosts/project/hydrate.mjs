import { domTools, textIn } from './cases.mjs'
import { define } from './load.mjs'

/** Starts the client on a page that the server has rendered. */
export async function hydrate(setting) {
  const { settle } = domTools()
  const elements = setting.tags.map((tag) => document.querySelector(tag))
  const paragraphIn = (element) => (element.shadowRoot ?? element).querySelector('p')
  const served = elements.map(paragraphIn)
  let trial
  globalThis.onFacade = (begin) => (trial = begin(setting.names))

  await define(setting, (path) => import(`/app/${path}`))
  await Promise.all(elements.map((element) => element.componentOnReady()))
  await settle()
  const hydrated = elements.map(textIn)
  trial.state.update({ count: 6 })
  await settle()
  const changed = elements.map(textIn)
  const replaced = setting.tags.filter((_, index) => paragraphIn(elements[index]) !== served[index])
  const attached = trial.live
  document.body.replaceChildren()
  await settle()
  return { hydrated, changed, replaced, live: [attached, trial.live], errors: trial.errors }
}
