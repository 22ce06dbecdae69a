import { createState, initComponentUtil, setErrorHandler } from '@rx-facade/js'
import {
  componentUtil as shortForm,
  consume,
  createContext,
  fromProperty,
  provide,
} from '@rx-facade/js/stencil'
import { firstValueFrom, map, Observable, Subject, switchMap } from 'rxjs'

export { consume, fromProperty, provide, switchMap }

const destroy = { componentDestroyHandlerName: 'disconnectedCallback' }
const createUtils = () => ({
  'both names': initComponentUtil({ ...destroy, componentConnectHandlerName: 'connectedCallback' }),
  'the destroy name': initComponentUtil(destroy),
  'the short form': shortForm,
})
export const utils = createUtils()
const otherUtils = { ...createUtils(), 'the short form': createUtils()['both names'] }

const errors = []
setErrorHandler((error) => errors.push(String(error)))

let trial

/** Begins a case with a state and a tally of its own, so that a leak fails only the case that made it. */
export function begin(names) {
  trial = {
    names,
    state: createState({ count: 5 }),
    errors,
    live: 0,
    waiting: [],
    hooks: {},
    renders: [],
    tools,
  }
  return trial
}

export const componentUtil = (host) => utils[trial.names](host)
/** As a library that the component also uses would make. */
export const otherUtil = (host) => otherUtils[trial.names](host)

function counted(source$) {
  const own = trial
  return new Observable((subscriber) => {
    own.live++
    subscriber.add(() => own.live--)
    return source$.subscribe(subscriber)
  })
}

export const count$ = () => counted(trial.state.select('count'))

/** Shows its `id` beside the count, as a row of a list would. */
export const row$ = (id) => count$().pipe(map((count) => `row ${id} at ${count}`))

export const context = createContext('theme')

/** Runs what the case has planned for a component's hook. */
export const onHook = (hook, host) => trial.hooks[hook]?.(host)

/** Notes each text that a component renders. */
export const noted = (text) => (trial.renders.push(text), text)

/** For cases, which cannot import a copy that is bundled with the components. */
const tools = {
  componentUtil: shortForm,
  consume,
  fromProperty,
  provide,
  context,
  row$,
  createState,
  firstValueFrom,
  map,
  Subject,
  switchMap,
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
