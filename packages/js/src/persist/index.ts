export { discard, forget } from './erase'
export { persist } from './persist'
export { persistJson } from './persist-json'
export type { PersistStorage } from './types'
