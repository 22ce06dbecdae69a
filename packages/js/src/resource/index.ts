export { createCache } from './create-cache'
export { resource } from './resource'
export type { Resource, ResourceCache, RetryOptions } from './types'
