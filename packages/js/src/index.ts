export { signalFields } from './core/component/hosts/angular-signal-fields'
export { initComponentUtil } from './core/component/init-component-util'
export type { ComponentScope } from './core/component/component-scope'
export { handleError, setErrorHandler } from './core/errors/handler'
export type { ErrorHandler } from './core/errors/handler'
export { createEvent, createVoidEvent } from './core/events/create-event'
export type { EventOptions } from './core/events/create-event'
export { defineFacade } from './core/facade/define-facade'
export type {
  CreateArgs,
  Facade,
  FacadeBase,
  FacadeContext,
  FacadeDefinition,
  FacadeOf,
} from './core/facade/types'
export { connect } from './core/features/connect'
export { effect } from './core/features/effect'
export type { Strategy } from './core/features/effect'
export { batchWhen, skipUndefined, throttleWhen } from './core/features/operators'
export { withState } from './core/features/with-state'
export { createScope } from './core/scope/create-scope'
export type { Listener, Scope } from './core/scope/create-scope'
export { batch } from './core/state/batch'
export { createState } from './core/state/create-state'
export { deepMerge } from './core/state/deep-merge'
export type { DeepPatch } from './core/state/deep-merge'
export { getBaseline, getDefaults } from './core/state/defaults'
export { derive } from './core/state/derive'
export { shallowEqual } from './core/state/objects'
export { selectByKey } from './core/state/select-by-key'
export { getServerValue } from './core/state/server-value'
export { toState } from './core/state/to-state'
export type { Change, Equals, Origin, ReadOnlyState, State, Update } from './core/state/types'
export { whenSettled } from './core/state/when-settled'
export { withOrigin } from './core/state/with-origin'
