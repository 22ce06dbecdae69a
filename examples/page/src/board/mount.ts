import { createApi } from '@rx-facade/example-facades/board/api'
import { boardFacade } from '@rx-facade/example-facades/board/board'

/** Shows the board in the element `tag`, which runs it for as long as it is in the document. */
export function mountBoard(tag: string): void {
  const board = boardFacade.create({ deps: { api: createApi('/api/board') } })
  document.querySelector('main')?.append(Object.assign(document.createElement(tag), { board }))
}
