import { createState, initComponentUtil, setErrorHandler } from '@rx-facade/js'
import { Observable } from 'rxjs'

const destroy = { componentDestroyHandlerName: 'disconnectedCallback' }
const createUtils = () => ({
  'both names': initComponentUtil({ ...destroy, componentConnectHandlerName: 'connectedCallback' }),
  'the destroy name': initComponentUtil(destroy),
})
const [utils, otherUtils] = [createUtils(), createUtils()]

const errors = []
setErrorHandler((error) => errors.push(String(error)))

let trial

/** Begins a case with a state and a tally of its own, so that a leak fails only the case that made it. */
export function begin(names) {
  trial = { names, state: createState({ count: 5 }), errors, live: 0, waiting: [] }
  return trial
}

export const componentUtil = (host) => utils[trial.names](host)
/** As a library that the component also uses would make. */
export const otherUtil = (host) => otherUtils[trial.names](host)

export function count$() {
  const own = trial
  return new Observable((subscriber) => {
    own.live++
    subscriber.add(() => own.live--)
    return own.state.select('count').subscribe(subscriber)
  })
}

/** Stays pending until the case calls what it finds in `waiting`. */
export const load = () => new Promise((resolve) => trial.waiting.push(resolve))

const firstTexts = new WeakMap()

/** What a component renders: its two fields now, and as they were in its first render. */
export function textOf(host) {
  const text = `${host.count} ${host.total}`
  if (!firstTexts.has(host)) firstTexts.set(host, text)
  return `${text}, first ${firstTexts.get(host)}`
}

// A copy that is bundled with the components cannot be imported by a test.
globalThis.onFacade?.(begin)
