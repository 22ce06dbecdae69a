import type { Facade, FacadeBase, FacadeDefinition } from '@rx-facade/js'
import {
  createContext,
  createElement,
  useContext,
  useMemo,
  type Context,
  type ReactElement,
  type ReactNode,
} from 'react'
import { useScope } from '../lifetime/use-scope'
import { assertDefinition } from './assert-definition'

type Provided = Context<readonly FacadeBase<unknown>[]>

const CONTEXT = /* @__PURE__ */ Symbol.for('rx-facade/provided')

/** The provided instances, nearest first. It is kept on React, so that all copies of this adapter share it. */
function provided(): Provided {
  const holder = createContext as { [CONTEXT]?: Provided }
  return (holder[CONTEXT] ||= createContext<readonly FacadeBase<unknown>[]>([]))
}

function RunFeatures({ facade }: { facade: FacadeBase<unknown> }): null {
  useScope((scope) => scope.justSubscribe(facade.features$), [facade])
  return null
}

/**
 * Hands an instance to {@link useFacade} below it, and runs its features while mounted.
 *
 * @example
 * <FacadeProvider facade={cartInstance}><Checkout /></FacadeProvider>
 */
export function FacadeProvider({
  facade,
  children,
}: {
  facade: FacadeBase<unknown>
  children?: ReactNode
}): ReactElement {
  if (!facade?.definition) {
    throw new TypeError(
      '<FacadeProvider> needs an instance as its facade. Make one with definition.create().',
    )
  }
  const outer = useContext(provided())
  const value = useMemo(() => [facade, ...outer], [facade, outer])
  // Siblings run their effects in order, and features$ is shared. So the first of these starts the features
  // before any child's effect, and the second keeps them until after every child's clean-up.
  const features = () => createElement(RunFeatures, { facade })
  return createElement(provided().Provider, { value }, features(), children, features())
}

/**
 * Gives the nearest provided instance of `definition`. Read its state with `useValue`.
 *
 * @example
 * const { add, total } = useFacade(cart)
 */
export function useFacade<S, Api, Deps>(definition: FacadeDefinition<S, Api, Deps>): Facade<S, Api> {
  assertDefinition(definition, 'useFacade()')
  const facade = useContext(provided()).find((each) => each.definition === definition)
  if (!facade) {
    throw new Error(
      `useFacade("${definition.name}") found no provider. ` +
        `Wrap the tree in <FacadeProvider facade={instance}>, with an instance from ${definition.name}.create().`,
    )
  }
  return facade as Facade<S, Api>
}
