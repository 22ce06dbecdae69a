export { createHistory } from './create-history'
export type { HistoryOptions, StateHistory } from './create-history'
