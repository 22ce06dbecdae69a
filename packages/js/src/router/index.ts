export { createRouter } from './create-router'
export { syncQuery } from './sync-query'
export type { Guard, Route, RouteOf, Router } from './types'
