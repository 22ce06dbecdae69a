import { hasOwn } from '../../shared/objects'
import { trackInstances } from '../development/unstarted'
import { createRoot } from '../state/create-state'
import { defaultsOf } from '../state/defaults'
import { shallowMerge } from '../state/merge'
import type { State } from '../state/types'
import { createFeatureSet } from './feature-set'
import { addFallback, freshDefaults } from './fresh-defaults'
import { instantiators, type Instantiate } from './instantiators'
import type { CreateOptions, FacadeBase, FacadeConfig, FacadeContext, FacadeDefinition } from './types'

type WithoutReservedNames = { [K in keyof FacadeBase<unknown>]?: never }

/**
 * Defines a facade that can have many instances: per request, per test, per widget.
 *
 * @example
 * const counter = defineFacade({
 *   name: 'counter',
 *   initial: () => ({ count: 0 }),
 *   setup({ state, run }) {
 *     const add = createVoidEvent()
 *     run(connect(state, add.$, ({ count }) => ({ count: count + 1 })))
 *     return { add: add.handler }
 *   },
 * })
 */
export function defineFacade<S, Api extends (object & WithoutReservedNames) | void, Deps = undefined>(
  config: FacadeConfig<S, Api, Deps>,
): FacadeDefinition<S, Api extends object ? Api : unknown, Deps>
export function defineFacade({ name, initial, setup }: FacadeConfig<unknown, unknown, unknown>): unknown {
  const misuse = (problem: string): Error => new TypeError(`Facade "${name}" ${problem}`)
  if (typeof initial !== 'function' || typeof setup !== 'function') {
    throw misuse('needs two functions: initial and setup.')
  }

  let instantiate: Instantiate = (state, deps) => {
    const { features$, run } = createFeatureSet()

    function mount(
      key: PropertyKey,
      childDefinition: { initial(): unknown },
      childDeps?: unknown,
    ): FacadeBase<unknown> {
      const instantiateChild = instantiators.get(childDefinition)
      if (!instantiateChild) throw misuse('can mount only what defineFacade() returns.')
      if (!hasOwn(Object(state.get()), key)) {
        throw misuse(
          `has no key "${String(key)}" to mount on. Add it to initial(), as child.initial(), or set it first.`,
        )
      }
      const childState = state.nest(key as never) as State<unknown>
      addFallback(defaultsOf(childState), childDefinition.initial)
      const child = instantiateChild(childState, childDeps)
      run(child.features$)
      return child
    }

    const api = Object(setup({ state, run, mount } as FacadeContext<unknown>, deps))
    if (api instanceof Promise) throw misuse('has an async setup. Load data in a feature, with run().')
    const base: FacadeBase<unknown> = {
      state: state.readOnly(),
      features$,
      definition,
      start() {
        const subscription = features$.subscribe()
        return () => subscription.unsubscribe()
      },
    }
    for (const reserved in base) {
      if (reserved in api) throw misuse(`returns "${reserved}" from setup, which is reserved. Rename it.`)
    }
    // Descriptors, so that a getter stays live.
    return Object.assign(
      Object.create(Object.getPrototypeOf(api), Object.getOwnPropertyDescriptors(api)),
      base,
    )
  }
  DEV: instantiate = trackInstances(name, instantiate)

  const definition = {
    name,
    initial,
    create({ deps, initial: patch, state, ...others }: CreateOptions<unknown, unknown> = {}) {
      for (const key in others) throw misuse(`has no option "${key}". Pass { deps, initial, state }.`)
      function withPatch(value: unknown): unknown {
        if (patch && typeof value === 'object' && value && typeof patch !== 'object') {
          throw misuse(`needs an object as initial, but got ${typeof patch}.`)
        }
        return patch == null ? value : shallowMerge(value, patch)
      }
      const createDefaults = (): unknown => withPatch(initial())
      const start = state === undefined ? createDefaults() : withPatch(state)
      return instantiate(createRoot(start, freshDefaults(createDefaults, start), { name }), deps)
    },
  }
  instantiators.set(definition, instantiate)
  return definition
}
