export { createRouter } from './create-router'
export type { Guard, Route, RouteOf, Router } from './types'
