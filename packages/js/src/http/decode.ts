import { textCodecs } from '../shared/text-codecs'
import { parseContentType } from './content-type'
import { HttpError } from './http-error'
import type { HttpRequest, HttpResponse, OutgoingRequest } from './types'

const JSON_TYPE = /[/+](x-)?json$/
const TEXT_TYPE = /^$|^text\/|[/+](xml|yaml|javascript|x-ndjson|x-www-form-urlencoded)$/

function charsetOfMark(bytes: ArrayBuffer): string | undefined {
  const [first, second, third] = new Uint8Array(bytes)
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined
}

/** As in the Encoding standard, a byte-order mark overrules the declared charset. */
function toText(bytes: ArrayBuffer, charset?: string): string {
  const { TextDecoder } = textCodecs()
  try {
    const decoder = new TextDecoder(charsetOfMark(bytes) ?? charset)
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no "€" or curly quotes.
    return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' })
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
  const { full, type, charset } = parseContentType(headers['content-type'])
  const format =
    (ok && responseType) || (JSON_TYPE.test(type) ? 'json' : TEXT_TYPE.test(type) ? 'text' : 'blob')
  const hasNoBody =
    request.method === 'HEAD' ||
    [204, 205, 304].includes(status) ||
    !(bytes.byteLength || type || responseType)

  let body: unknown
  // A view, as happy-dom's Blob takes another realm's ArrayBuffer for text.
  if (!hasNoBody)
    body = format === 'blob' ? new Blob([new Uint8Array(bytes)], { type: full }) : toText(bytes, charset)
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
