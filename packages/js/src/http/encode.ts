import { platformTagOf } from '../shared/platform-tag'
import { parseContentType } from './content-type'
import { mergeHeaders, TOKEN } from './headers'
import { toJson } from './json'
import { toSearchParams } from './query'
import type { EncodedBody, OutgoingRequest } from './types'

const FORM = 'application/x-www-form-urlencoded'
/** JSON is also good YAML, JavaScript and plain text. A vendor's type says nothing against it, unless it names a format. */
const TAKES_JSON =
  /^$|^\*\/\*$|json|yaml|javascript|^text\/plain$|\/csp-report$|\/vnd\.(?!ms-|.*(\+|xml|msgpack|protobuf|apache|oasis))/
const JSON_LINES = /ndjson|jsonl|json-seq/

/** Writes a value that has no form of its own in the way that its content type says. */
function serialize(body: unknown, type: string): string | URLSearchParams {
  if (type === FORM) return toSearchParams(body, 'form')
  if (type.startsWith('text/') && /^(number|boolean)$/.test(typeof body)) return toJson(body)
  if (TAKES_JSON.test(type) && !(JSON_LINES.test(type) && Array.isArray(body))) return toJson(body)
  throw new TypeError(
    `The ${platformTagOf(body)} given as the body cannot go as ${type}. ` +
      `Give it as ${type === 'multipart/form-data' ? 'FormData' : 'a string or bytes'}, or change the content-type.`,
  )
}

/** The platform writes text in UTF-8 only. ASCII is the same in the other charsets, apart from the wide ones. */
function assertCharset(body: string | URLSearchParams, charset?: string): void {
  if (!charset || /utf-?8/i.test(charset)) return
  const text = typeof body === 'string' ? body : [...body].join()
  if (/^(utf|ucs|unicode)/i.test(charset) || /[\x80-\uffff]/.test(text)) {
    throw new TypeError(
      `Text is sent in UTF-8, not ${charset}. Declare charset=utf-8, or give the body as bytes.`,
    )
  }
}

/** Makes a request ready for a transport. */
export function encode(request: OutgoingRequest): OutgoingRequest<EncodedBody> {
  const { method, body } = request
  // The platform's refusal could not be told from a network failure.
  if (!TOKEN.test(method) || /^(CONNECT|TRACE|TRACK)$/.test(method)) {
    throw new TypeError(`"${method}" is not a method that can be sent.`)
  }
  const headers = mergeHeaders(request.headers)
  if (body == null) return { ...request, headers, body: undefined }
  if (method === 'GET' || method === 'HEAD') {
    throw new TypeError(`A ${method} request cannot have a body. Use query, or another method.`)
  }
  const tag = platformTagOf(body)
  const { type, charset } = parseContentType(headers['content-type'])
  // A form brings its own type, so that it can be sent by a client whose default is JSON. Only the platform knows
  // the boundary of FormData.
  if (tag === 'FormData' || (tag === 'URLSearchParams' && /json|xml|^multipart/.test(type))) {
    delete headers['content-type']
  } else if (tag === 'String' || tag === 'URLSearchParams') {
    assertCharset(body as string | URLSearchParams, charset)
  } else if (!/^(Blob|File|ArrayBuffer)$/.test(tag) && !ArrayBuffer.isView(body)) {
    const written = serialize(body, type)
    assertCharset(written, charset)
    return { ...request, headers: { 'content-type': 'application/json', ...headers }, body: String(written) }
  }
  return { ...request, headers, body: body as EncodedBody }
}
