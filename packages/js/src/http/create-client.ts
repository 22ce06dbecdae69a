import { defer, identity, isObservable, map, Observable, throwError, timeout } from 'rxjs'
import { LONGEST_TIMER_MS } from '../shared/timers'
import { decode } from './decode'
import { encode } from './encode'
import { mergeHeaders } from './headers'
import { HttpError } from './http-error'
import { networkTransport } from './network-transport'
import type {
  ClientOptions,
  HttpClient,
  HttpEvent,
  HttpProgress,
  HttpRequest,
  HttpResponse,
  OutgoingRequest,
} from './types'
import { resolveUrl } from './url'

/**
 * Creates an HTTP client, for browsers and Node. Subscribing to a request sends it; unsubscribing aborts it.
 *
 * @example
 * const api = createClient({ baseUrl: '/api', timeoutMs: 10_000 })
 * api.request<Item[]>({ path: '/items', query: { q: 'lamp' } }).subscribe(({ body }) => show(body))
 */
export function createClient(options: ClientOptions = {}): HttpClient {
  const { credentials, redirect, interceptors = [], transport = networkTransport } = options

  function exchange<T>(
    request: HttpRequest,
    onProgress?: (progress: HttpProgress) => void,
  ): Observable<HttpResponse<T>> {
    const { method = 'GET', body, responseType, timeoutMs = options.timeoutMs ?? Infinity } = request
    if (!(timeoutMs > 0)) throw new RangeError('timeoutMs must be more than 0. For no limit, use Infinity.')
    if (responseType && !['json', 'text', 'blob'].includes(responseType)) {
      throw new TypeError(`There is no responseType "${responseType}". Use json, text or blob.`)
    }

    const send = (outgoing: OutgoingRequest): Observable<HttpResponse> =>
      transport(encode(outgoing), onProgress).pipe(
        timeoutMs > LONGEST_TIMER_MS
          ? identity
          : timeout({ first: timeoutMs, with: () => throwError(() => new HttpError('timeout', outgoing)) }),
        map((reply) => decode(outgoing, reply, responseType)),
      )

    // Deferred, so that an interceptor that subscribes again runs the later ones again.
    const pass = (index: number, outgoing: OutgoingRequest): Observable<HttpResponse> =>
      defer(() => {
        if (index === interceptors.length) return send(outgoing)
        const response$ = interceptors[index]!(outgoing, (changed) =>
          pass(index + 1, {
            ...changed,
            method: changed.method.toUpperCase(),
            headers: mergeHeaders(changed.headers),
          }),
        )
        if (isObservable(response$)) return response$
        throw new TypeError(
          `The interceptor at index ${index} must return an Observable, such as next(request).`,
        )
      })

    return pass(0, {
      method: method.toUpperCase(),
      url: resolveUrl(request, options),
      headers: mergeHeaders(options.headers, request.headers),
      body,
      credentials,
      redirect,
    }) as Observable<HttpResponse<T>>
  }

  return {
    request: <T>(request: HttpRequest) => defer(() => exchange<T>(request)),
    events: <T>(request: HttpRequest) =>
      new Observable<HttpEvent<T>>((subscriber) =>
        exchange<T>(request, (progress) => subscriber.next(progress))
          .pipe(map((response) => ({ ...response, type: 'response' as const })))
          .subscribe(subscriber),
      ),
  }
}
