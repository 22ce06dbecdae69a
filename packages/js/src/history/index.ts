export { createHistory } from './create-history'
export type { StateHistory } from './types'
