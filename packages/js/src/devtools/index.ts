export { devtools } from './devtools'
export type { DevtoolsOptions } from './devtools'
