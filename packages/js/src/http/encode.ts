import { tagOf } from '../shared/objects'
import { mergeHeaders, TOKEN } from './headers'
import type { EncodedBody, OutgoingRequest } from './types'

const SENT_AS_IS = /^(String|FormData|URLSearchParams|Blob|File|ArrayBuffer)$/
/** JSON would turn each of these into `{}`. */
const LOST_IN_JSON =
  /^(Map|Set|Promise|ReadableStream|FileList|FormData|URLSearchParams|Blob|File|ArrayBuffer)$/

function toJson(body: unknown): string {
  const refuse = (value: unknown, key?: string): never => {
    throw new TypeError(
      `The ${tagOf(value)} ${key ? `at "${key}" in` : 'given as'} the body cannot go as JSON. ` +
        'Send plain data, FormData or a Blob.',
    )
  }
  return (
    JSON.stringify(body, (key, value) => (LOST_IN_JSON.test(tagOf(value)) ? refuse(value, key) : value)) ??
    refuse(body)
  )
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
  // Only the platform knows the boundary that belongs in this header.
  if (tagOf(body) === 'FormData') delete headers['content-type']
  if (SENT_AS_IS.test(tagOf(body)) || ArrayBuffer.isView(body)) {
    return { ...request, headers, body: body as EncodedBody }
  }
  return { ...request, headers: { 'content-type': 'application/json', ...headers }, body: toJson(body) }
}
