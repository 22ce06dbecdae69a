import type { HttpResponse } from '@rx-facade/js/http'
import { from, map, of, type Observable } from 'rxjs'
import { tagOf } from '../shared/objects'
import type { MockReply } from './types'

/** Turns a reply into bytes, so that the client parses it as it would a server's. */
export function toResponse({
  status = 200,
  headers,
  body,
}: MockReply): Observable<HttpResponse<ArrayBuffer>> {
  const respond = (bytes: ArrayBuffer, type?: string): HttpResponse<ArrayBuffer> => ({
    status,
    headers: Object.fromEntries([
      ...(type ? [['content-type', type]] : []),
      ...Object.entries(headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
    ]),
    body: bytes,
  })
  const text = (content: string, type: string): HttpResponse<ArrayBuffer> =>
    respond(new TextEncoder().encode(content).buffer, type)
  const binary = 'application/octet-stream'
  const tag = tagOf(body)

  if (body === undefined) return of(respond(new ArrayBuffer(0)))
  if (typeof body === 'string') return of(text(body, 'text/plain; charset=utf-8'))
  if (tag === 'ArrayBuffer') return of(respond(body as ArrayBuffer, binary))
  if (ArrayBuffer.isView(body)) {
    return of(respond(new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice().buffer, binary))
  }
  if (tag === 'Blob' || tag === 'File') {
    const blob = body as Blob
    return from(blob.arrayBuffer()).pipe(map((bytes) => respond(bytes, blob.type || binary)))
  }
  return of(text(JSON.stringify(body), 'application/json'))
}
