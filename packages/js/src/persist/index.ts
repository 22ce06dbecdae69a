export { persist } from './persist'
export type { PersistOptions, PersistStorage } from './types'
