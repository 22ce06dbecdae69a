import type { Router } from '@rx-facade/js/router'

export const routes = { list: '/', editor: '/new' } as const

export type AppRouter = Router<typeof routes>
