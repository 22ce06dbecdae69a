export { initComponentUtil } from './component/init-component-util'
export type { ComponentScope } from './component/init-component-util'
export { handleError, setErrorHandler } from './errors/handler'
export type { ErrorHandler } from './errors/handler'
export { createEvent, createVoidEvent } from './events/create-event'
export type { EventOptions } from './events/create-event'
export { defineFacade } from './facade/define-facade'
export type {
  CreateArgs,
  Facade,
  FacadeBase,
  FacadeContext,
  FacadeDefinition,
  FacadeOf,
} from './facade/types'
export { connect } from './features/connect'
export { effect } from './features/effect'
export type { Strategy } from './features/effect'
export { batchWhen, skipUndefined, throttleWhen } from './features/operators'
export { createScope } from './scope/create-scope'
export type { Listener, Scope } from './scope/create-scope'
export { batch } from './state/batch'
export { createState } from './state/create-state'
export { deepMerge } from './state/deep-merge'
export type { DeepPatch } from './state/deep-merge'
export { derive } from './state/derive'
export { shallowEqual } from './state/objects'
export { getServerValue } from './state/server-value'
export type { Change, Equals, ReadOnlyState, State, Update } from './state/types'
