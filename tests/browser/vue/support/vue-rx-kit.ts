// The part of kit.ts that vue-rx.spec.ts uses, on the real vue-rx, Vue 2 and RxJS 6.
import Vue from 'vue'
import VueRx from 'vue-rx'
import { viewOf } from './view'

export { BehaviorSubject, merge, of, Subject } from 'rxjs'
export { map, pluck, scan, startWith, take, takeUntil } from 'rxjs/operators'
export const { nextTick } = Vue
export const vue = Vue

Vue.config.productionTip = Vue.config.devtools = false
Vue.use(VueRx)

const roots = []

export function mountRx(component) {
  const container = document.body.appendChild(document.createElement('div'))
  const vm = new Vue(component).$mount(container.appendChild(document.createElement('div')))
  roots.push(vm)
  return { ...viewOf(container, () => vm.$nextTick()), vm, unmount: () => vm.$destroy() }
}

export function cleanUp() {
  roots.splice(0).forEach((vm) => vm.$destroy())
  document.body.replaceChildren()
  return []
}
