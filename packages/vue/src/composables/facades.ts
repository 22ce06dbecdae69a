import {
  createScope,
  type CreateArgs,
  type Facade,
  type FacadeBase,
  type FacadeDefinition,
  type Scope,
} from '@rx-facade/js'
import { getCurrentInstance, hasInjectionContext, inject, provide, ssrContextKey, toRaw, type App } from 'vue'
import { serverRenderOf, type ServerRender } from '../internals'
import { outsideSetup, useProviderScope, useScope } from '../lifetime/scope'
import { onRenderEnd } from '../lifetime/server'

type Instance = FacadeBase<unknown>

interface Providers {
  keys: WeakMap<object, symbol>
  /** `inject` starts at the parent, so what a component provides to itself is kept here. */
  ownFacades: WeakMap<object, Map<object, Instance>>
}

const PROVIDERS = /* @__PURE__ */ Symbol.for('rx-facade/providers')

/** Kept on Vue, so that all copies of this adapter share it. */
function providers(): Providers {
  const holder = inject as { [PROVIDERS]?: Providers }
  return (holder[PROVIDERS] ||= { keys: new WeakMap(), ownFacades: new WeakMap() })
}

function keyOf(definition: Instance['definition']): symbol {
  const { keys } = providers()
  if (!keys.has(definition)) keys.set(definition, Symbol(definition.name))
  return keys.get(definition)!
}

function assertDefinition(definition: { create?: unknown } | undefined, caller: string): void {
  if (typeof definition?.create !== 'function') {
    throw new TypeError(`${caller}() needs what defineFacade() returns, not an instance.`)
  }
}

function runWithApp(app: App, { features$ }: Instance): void {
  let scope: Scope | undefined
  const start = (): void => {
    if (scope) return
    scope = createScope()
    scope.justSubscribe(features$)
  }
  const stop = (): void => {
    scope?.destroy()
    scope = undefined
  }
  const startFor = (render: ServerRender, isBeforeRoot?: boolean): void => {
    onRenderEnd(render, stop, isBeforeRoot)
    start()
  }
  const { mount, provide, unmount } = app
  // Not `onUnmount`, which runs before the components' hooks: they may still fire events.
  app.unmount = () => {
    try {
      unmount()
    } finally {
      stop()
    }
  }
  app.mount = (...args) => {
    start()
    return mount(...args)
  }
  // The server renderer begins by providing its context.
  app.provide = (key, value) => {
    if (key === ssrContextKey) startFor(value as ServerRender, true)
    return provide(key, value)
  }
  const render = serverRenderOf(app)
  if (render) startFor(render)
  // Only in a browser: a request may be answered without a render, and then nothing would stop the features.
  else if (typeof window !== 'undefined') start()
}

/**
 * Makes an instance available to {@link useFacade} in this component and below, and runs its features from now
 * until the component and its children have unmounted. With `app`, does so for the whole app. Returns the instance.
 *
 * @example
 * const { add } = provideFacade(counter.create())
 */
export function provideFacade<F extends FacadeBase<unknown>>(instance: F, app?: App): F {
  // Raw, because `ref()` and `data()` put a deep proxy round an instance and its definition.
  const facade = toRaw(instance)
  if (!facade?.definition) {
    throw new TypeError('provideFacade() needs an instance. Pass what definition.create() returns.')
  }
  const { definition } = facade
  if (app) {
    app.provide(keyOf(definition), facade)
    runWithApp(app, facade)
    return facade
  }
  const component = getCurrentInstance()
  if (!component) throw outsideSetup('provideFacade', ', or pass the app as its second argument')
  provide(keyOf(definition), facade)
  const { ownFacades } = providers()
  ownFacades.set(component, (ownFacades.get(component) || new Map()).set(definition, facade))
  useProviderScope(component).justSubscribe(facade.features$)
  return facade
}

/**
 * The nearest provided instance of a definition: from this component, an ancestor or the app.
 *
 * @example
 * const { add, state } = useFacade(counter)
 */
export function useFacade<S, Api, Deps>(definition: FacadeDefinition<S, Api, Deps>): Facade<S, Api> {
  assertDefinition(definition, 'useFacade')
  if (!hasInjectionContext()) throw outsideSetup('useFacade')
  const facade =
    providers().ownFacades.get(getCurrentInstance()!)?.get(definition) || inject(keyOf(definition), null)
  if (facade) return facade as Facade<S, Api>
  const { name } = definition
  throw new Error(
    `useFacade("${name}") found no provider. Call provideFacade(${name}.create()) in an ancestor's setup.`,
  )
}

/**
 * Creates an instance for this component alone, and runs its features from now until it unmounts.
 *
 * @example
 * const { add, state } = useLocalFacade(counter, { initial: { count: 5 } })
 */
export function useLocalFacade<S, Api, Deps>(
  definition: FacadeDefinition<S, Api, Deps>,
  ...options: CreateArgs<S, Deps>
): Facade<S, Api> {
  assertDefinition(definition, 'useLocalFacade')
  const scope = useScope('useLocalFacade')
  const facade = definition.create(...options)
  scope.justSubscribe(facade.features$)
  return facade
}
