export { collection } from './collection'
export { entities } from './entities'
export type { Collection, CollectionOptions, Entities } from './types'
