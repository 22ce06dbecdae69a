import type { CreateArgs, Facade, FacadeDefinition } from '@rx-facade/js'
import { useState } from 'react'
import { useScope } from '../lifetime/use-scope'
import { assertDefinition } from './assert-definition'

/**
 * Creates an instance for this component, and runs its features while mounted. The options are those of
 * `create`, and are read once.
 *
 * @example
 * const { add, state } = useLocalFacade(counter, { deps: { step: 1 } })
 */
export function useLocalFacade<S, Api, Deps>(
  definition: FacadeDefinition<S, Api, Deps>,
  ...options: CreateArgs<S, Deps>
): Facade<S, Api> {
  assertDefinition(definition, 'useLocalFacade()')
  const create = (): Facade<S, Api> => definition.create(...options)
  const [kept, keep] = useState(create)
  const facade = kept.definition === definition ? kept : create()
  if (facade !== kept) keep(facade)
  useScope((scope) => scope.justSubscribe(facade.features$), [facade])
  return facade
}
