export { mutation } from './mutation'
export type { Mutation } from './mutation'
export { infiniteQuery, query } from './query'
