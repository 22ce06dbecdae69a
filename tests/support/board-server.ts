import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { Observable } from 'rxjs'
import { createBoard } from '../../examples/api/board/index.mjs'
import { createApi } from '../../examples/api/index.mjs'

/** The board's real API on loopback. Unless `options` say otherwise it is small, and changes only by hand. */
export async function startBoardServer(options = {}) {
  const board = createBoard({ size: 50, changesPerSecond: 0, logLength: 100, ...options })
  const server = createServer(createApi({ board }))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    board,
    server,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/api/board`,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}

/** Stands in for EventSource, which Node 20 lacks. */
export const fetchEvents = (url: string) =>
  new Observable<string>((subscriber) => {
    const controller = new AbortController()
    async function read() {
      const { body } = await fetch(url, { signal: controller.signal })
      let rest = ''
      for await (const text of body.pipeThrough(new TextDecoderStream())) {
        const events = (rest + text).split('\n\n')
        rest = events.pop()
        for (const event of events) subscriber.next(event.slice('data: '.length))
      }
    }
    read().catch((error) => subscriber.error(error))
    return () => controller.abort()
  })
