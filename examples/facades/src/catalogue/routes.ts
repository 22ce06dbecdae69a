import type { Router } from '@rx-facade/js/router'

export const routes = {
  search: '/',
  detail: '/elements/:number',
  compare: '/compare',
  login: '/login',
  settings: '/settings',
} as const

export type AppRouter = Router<typeof routes>
