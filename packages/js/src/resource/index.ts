export { createCache } from './create-cache'
export { resource } from './resource'
export type { CacheOptions, Resource, ResourceCache, ResourceOptions, RetryOptions } from './types'
