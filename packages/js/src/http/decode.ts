import { HttpError } from './http-error'
import type { HttpRequest, HttpResponse, OutgoingRequest } from './types'

const JSON_TYPE = /[/+](x-)?json$/
const TEXT_TYPE = /^$|^text\/|[/+](xml|yaml|javascript|x-ndjson|x-www-form-urlencoded)$/

function toText(bytes: ArrayBuffer, contentType: string): string {
  try {
    return new TextDecoder(/;\s*charset\s*=\s*["']?([\w-]+)/i.exec(contentType)?.[1]).decode(bytes)
  } catch {
    // The charset is unknown.
    return new TextDecoder().decode(bytes)
  }
}

/** Parses a reply by its content type. Throws an {@link HttpError} for a bad status or malformed JSON. */
export function decode(
  request: OutgoingRequest,
  { status, headers, body: bytes }: HttpResponse<ArrayBuffer>,
  responseType: HttpRequest['responseType'],
): HttpResponse {
  const ok = status >= 200 && status < 300
  // A header that was set twice arrives as a list, of which browsers take the last.
  const contentType =
    headers['content-type']
      ?.match(/("[^"]*"|[^,])+/g)
      ?.pop()
      ?.trim() ?? ''
  const type = contentType.split(';')[0]!.trim().toLowerCase()
  const format =
    (ok && responseType) || (JSON_TYPE.test(type) ? 'json' : TEXT_TYPE.test(type) ? 'text' : 'blob')
  const hasNoBody =
    request.method === 'HEAD' ||
    [204, 205, 304].includes(status) ||
    !(bytes.byteLength || type || responseType)

  let body: unknown
  if (!hasNoBody)
    body = format === 'blob' ? new Blob([bytes], { type: contentType }) : toText(bytes, contentType)
  if (format === 'json' && typeof body === 'string') {
    try {
      body = body.trim() ? JSON.parse(body) : undefined
    } catch (cause) {
      if (ok) throw new HttpError('parse', request, { status, headers, body, cause })
    }
  }
  if (!ok) throw new HttpError('status', request, { status, headers, body })
  return { status, headers, body }
}
