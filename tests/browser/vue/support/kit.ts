// What a scenario gets in the page: Vue, RxJS, the library and a few helpers, by name.
import { setErrorHandler } from '@rx-facade/js'
import { RxFacade } from '@rx-facade/vue'
import { createApp } from 'vue'
import { viewOf } from './view'

export * from '@rx-facade/js'
export * from '@rx-facade/vue'
export { useModel } from '@rx-facade/vue'
export { persist } from '@rx-facade/js/persist'
export { counted } from '../../support/counted'
export { counter } from './counter'
export * from 'rxjs'
export * as vue from 'vue'
export { nextTick, ref } from 'vue'

const apps = []
/** The messages of reported errors, and of errors that Vue caught. A scenario takes out those it expects. */
export const reported = []
setErrorHandler((error) => reported.push(error.message))

/** Mounts a component. `prepare` gets the app first. */
export function mount(component, prepare) {
  const app = createApp(component)
  app.config.errorHandler = (error) => reported.push(`Vue caught: ${error.message}`)
  prepare?.(app)
  const container = document.body.appendChild(document.createElement('div'))
  const vm = app.mount(container)
  const unmount = () => apps.includes(app) && apps.splice(apps.indexOf(app), 1)[0].unmount()
  apps.push(app)
  return { ...viewOf(container, () => vm.$nextTick()), vm, unmount }
}

export const mountRx = (component) => mount(component, (app) => app.use(RxFacade))

export function messageOf(work) {
  try {
    work()
  } catch (error) {
    return error.message
  }
}

/** Returns the errors that the scenario did not expect. */
export function cleanUp() {
  apps.splice(0).forEach((app) => app.unmount())
  document.body.replaceChildren()
  return reported.splice(0)
}
