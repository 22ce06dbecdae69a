import { getServerValue, handleError } from '@rx-facade/js'
import { Subject, type Observable } from 'rxjs'
import { customRef, toRaw } from 'vue'
import { isState } from '../../../js/src/shared/is-state'
import { useHydrating } from '../lifetime/hydration'
import { isSubscribable, type Vm } from './methods'
import type { Observables, Subscriptions } from './types'

function resolve(option: Subscriptions | undefined, vm: Vm): Observables | undefined {
  return typeof option === 'function' ? option.call(vm, vm) : option
}

/** Merges as `data` did in Vue 2: a component's function runs before its mixins', and its keys win. */
export function mergeSubscriptions(inherited: unknown, own: unknown): unknown {
  if (!inherited || !own) return own || inherited
  return (vm: Vm) => {
    const ownObservables = resolve(own as Subscriptions, vm)
    return { ...ownObservables, ...resolve(inherited as Subscriptions, vm), ...ownObservables }
  }
}

function defineValue(vm: Vm, key: string, source$: Observable<unknown>): void {
  if (key in vm) {
    vm[key] = undefined
    return
  }
  const hydrating = isState(source$) && useHydrating()
  let current: unknown
  const value = customRef((track, trigger) => ({
    get() {
      track()
      return hydrating && hydrating.value ? getServerValue(source$) : current
    },
    set(next) {
      // The same object may have been changed in place, which Vue 2 would have noticed.
      const isNews = !Object.is(current, next) || Object(next) === next
      current = next
      if (isNews) trigger()
    },
  }))
  Object.defineProperty(vm, key, {
    configurable: true,
    enumerable: true,
    get: () => value.value,
    set: (next) => (value.value = next),
  })
}

/** Applies `domStreams`, `observableMethods` and `subscriptions`, in that order: the last uses the others. */
export function applyOptions(vm: Vm): void {
  const { domStreams = [], observableMethods = [], subscriptions } = vm.$options

  if (!Array.isArray(domStreams))
    throw new TypeError("domStreams must be a list of names, such as ['plus$'].")
  for (const name of domStreams) vm[name] = new Subject()

  const methods = Array.isArray(observableMethods)
    ? observableMethods.map((name) => [name, `${name}$`] as const)
    : Object.entries(observableMethods)
  for (const [method, stream] of methods) vm[stream] = vm.$createObservableMethod(method)

  const observables = resolve(subscriptions, vm)
  if (!observables) return
  vm.$observables = { ...observables }
  for (const key of Object.keys(observables)) {
    const source$ = toRaw(observables[key]!)
    defineValue(vm, key, source$)
    if (isSubscribable(source$)) vm.$subscribeTo(source$, (value) => (vm[key] = value))
    else handleError(new TypeError(`subscriptions.${key} is not an Observable. Move plain values to data().`))
  }
}
