export { collection } from './collection'
export { entities } from './entities'
export type { Collection, Entities } from './types'
