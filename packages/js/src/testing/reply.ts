import type { HttpResponse } from '@rx-facade/js/http'
import { from, map, of, type Observable } from 'rxjs'
import { platformTagOf } from '../shared/platform-tag'
import { textCodecs } from '../shared/text-codecs'
import type { MockReply } from './types'

function copyOf({ buffer, byteOffset, byteLength }: ArrayBufferView): ArrayBuffer {
  return new Uint8Array(buffer, byteOffset, byteLength).slice().buffer
}

/**
 * Before 28.1, jsdom's Blob has no `arrayBuffer`, and its FileReader waits on timers that a test cannot advance.
 * So this reads its private field: `_buffer`, or `_bytes` in 28.0. Tested with jsdom 20 and 26.
 */
function readBlob(blob: Blob): Observable<ArrayBuffer> {
  if (typeof blob.arrayBuffer === 'function') return from(blob.arrayBuffer())
  const key = Object.getOwnPropertySymbols(blob).find(({ description }) => description === 'impl')
  const inner: Record<string, Uint8Array | undefined> | undefined = key && Reflect.get(blob, key)
  const bytes = inner?._buffer ?? inner?._bytes
  if (bytes) return of(copyOf(bytes))
  throw new TypeError(
    'This Blob has no arrayBuffer(), so it cannot be a reply. Give a Uint8Array as the body.',
  )
}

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
    respond(new (textCodecs().TextEncoder)().encode(content).buffer, type)
  const binary = 'application/octet-stream'
  const tag = platformTagOf(body)

  if (body === undefined) return of(respond(new ArrayBuffer(0)))
  if (typeof body === 'string') return of(text(body, 'text/plain; charset=utf-8'))
  if (tag === 'ArrayBuffer') return of(respond(body as ArrayBuffer, binary))
  if (ArrayBuffer.isView(body)) return of(respond(copyOf(body), binary))
  if (tag === 'Blob' || tag === 'File') {
    const blob = body as Blob
    return readBlob(blob).pipe(map((bytes) => respond(bytes, blob.type || binary)))
  }
  return of(text(JSON.stringify(body), 'application/json'))
}
