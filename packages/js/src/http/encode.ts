import type { HeaderValues, OutgoingRequest } from './types'

const SENT_AS_IS = /^(String|FormData|URLSearchParams|Blob|File|ArrayBuffer)$/
/** JSON would turn each of these into `{}`, or into nothing. */
const LOST_IN_JSON = /^(Map|Set|Promise|ReadableStream|FileList|Symbol|\w*Function)$/

/** Lays headers over each other, with lower-case names. Throws for one that could not be sent. */
export function mergeHeaders(...layers: (HeaderValues | undefined)[]): Record<string, string> {
  const headers = new Headers()
  for (const layer of layers) {
    for (const [name, value] of Object.entries(layer ?? {})) {
      try {
        if (value == null) headers.delete(name)
        else headers.set(name, value)
      } catch {
        // The platform's message would quote the value, which may be a secret.
        throw new TypeError(`The header "${name}" has a character that HTTP forbids. Encode it first.`)
      }
    }
  }
  return Object.fromEntries(headers)
}

/** Makes a request ready for a transport. */
export function encode(request: OutgoingRequest): OutgoingRequest<XMLHttpRequestBodyInit> {
  const { method, body } = request
  const headers = mergeHeaders(request.headers)
  if (body == null) return { ...request, headers, body: undefined }
  if (method === 'GET' || method === 'HEAD') {
    throw new TypeError(`A ${method} request cannot have a body. Use query, or another method.`)
  }
  // By tag, because `instanceof` fails across realms.
  const tag = Object.prototype.toString.call(body).slice(8, -1)
  if (LOST_IN_JSON.test(tag)) {
    throw new TypeError(`A ${tag} cannot be a request's body. Send plain data, FormData or a Blob.`)
  }
  // Only the platform knows the boundary that belongs in this header.
  if (tag === 'FormData') delete headers['content-type']
  if (SENT_AS_IS.test(tag) || ArrayBuffer.isView(body)) {
    return { ...request, headers, body: body as XMLHttpRequestBodyInit }
  }
  return {
    ...request,
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  }
}
