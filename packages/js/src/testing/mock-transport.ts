import { HttpError, type Transport } from '@rx-facade/js/http'
import { defer, finalize, from, NEVER, of, switchMap, tap, timer } from 'rxjs'
import { matchesUrl, toCall } from './call'
import { toResponse } from './reply'
import type { MockCall, MockReply, MockTransport } from './types'

/**
 * Creates a transport that answers from handlers and records its calls. A request that no handler matches fails,
 * and names its method and URL.
 *
 * @example
 * const transport = mockTransport()
 * transport.handle('GET', '/api/items', { body: [{ id: 1 }], delay: 50 })
 * const api = createClient({ baseUrl: '/api', transport })
 */
export function mockTransport(): MockTransport {
  const handlers: Parameters<MockTransport['handle']>[] = []
  const calls: MockCall[] = []

  function replyTo(call: MockCall): MockReply | PromiseLike<MockReply> {
    const handler = handlers.find(([method, url]) => method === call.method && matchesUrl(url, call.url))
    if (handler) return typeof handler[2] === 'function' ? handler[2](call) : handler[2]
    throw new Error(
      `mockTransport has no handler for ${call.method} ${call.url}. ` +
        `Add one with handle('${call.method}', '${call.path}', { body }).`,
    )
  }

  const transport: Transport = (request, onProgress) =>
    defer(() => {
      const call = toCall(request)
      let answered = false
      const settle = (): boolean => (answered = true)
      calls.push(call)
      return defer(() => {
        const reply = replyTo(call)
        // A timer starts at once, for fake timers to find. Nothing is answered synchronously.
        return (reply as MockReply | undefined)?.delay ? of(reply as MockReply) : from(Promise.resolve(reply))
      }).pipe(
        switchMap((reply) => {
          assertReply(reply)
          const { delay, progress, networkError } = reply
          if (onProgress) progress?.forEach((step) => onProgress(step))
          return (delay === Infinity ? NEVER : delay ? timer(delay) : of(0)).pipe(
            switchMap(() => {
              if (networkError) throw new HttpError('network', request)
              return toResponse(reply)
            }),
          )
        }),
        tap({ next: settle, error: settle }),
        finalize(() => (call.aborted = !answered)),
      )
    })

  const handle: MockTransport['handle'] = (method, url, reply) => {
    if (typeof reply !== 'function') assertReply(reply)
    handlers.unshift([method.toUpperCase(), url, reply])
  }
  return Object.assign(transport, { handle, calls })
}

/** Catches the body that was given in place of a reply, which would else be an empty 200. */
function assertReply(reply: unknown): void {
  const isField = (name: string): boolean => /^(status|headers|body|delay|progress|networkError)$/.test(name)
  if (!reply || typeof reply !== 'object' || Array.isArray(reply) || !Object.keys(reply).every(isField)) {
    throw new TypeError(
      'A mock reply is an object of status, headers, body, delay, progress and networkError. Put data in body.',
    )
  }
}
