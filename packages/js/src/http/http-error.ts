import type { HttpResponse } from './types'

type Kind = 'status' | 'network' | 'timeout' | 'parse'

/**
 * A request that failed. `kind` tells how.
 *
 * @example
 * const isMissing = error instanceof HttpError && error.status === 404
 */
export class HttpError extends Error {
  override readonly name = 'HttpError'
  /** `status`: not 2xx. `network`: no complete reply. `timeout`: too slow. `parse`: malformed JSON. */
  readonly kind: Kind
  readonly method: string
  readonly url: string
  /** The reply's status, for the kinds `status` and `parse`. */
  readonly status?: number
  /** The reply's headers, for the kinds `status` and `parse`. */
  readonly headers?: Record<string, string>
  /** The parsed reply, or its text if it is malformed. */
  readonly body?: unknown
  /** What the platform threw, for the kinds `network` and `parse`. */
  override readonly cause?: unknown

  constructor(
    kind: Kind,
    { method, url }: { method: string; url: string },
    { status, headers, body, cause }: Partial<HttpResponse> & { cause?: unknown } = {},
  ) {
    const problem = {
      status: `failed with status ${status}`,
      network: 'got no complete reply: the connection failed, or CORS or a redirect was refused',
      timeout: 'timed out',
      parse: 'got a reply that is not valid JSON',
    }[kind]
    // Messages end up in logs, where a query's secrets do not belong.
    super(`${method} ${url.split('?')[0]} ${problem}.`)
    this.kind = kind
    this.method = method
    this.url = url
    this.status = status
    this.headers = headers
    this.body = body
    this.cause = cause
  }
}
