import type { Board } from '@rx-facade/example-facades/board/board'
import { createContext } from '@rx-facade/js/stencil'

export const boardContext = createContext<Board>('board')
