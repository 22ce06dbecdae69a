export { forget } from './forget'
export { persist } from './persist'
export type { PersistStorage } from './types'
