import { fromFetch } from 'rxjs/fetch'
import { redirected, redirectPolicy } from './redirect'
import type { EncodedBody, HttpProgress, HttpResponse, Transport } from './types'

type OnProgress = (progress: HttpProgress) => void

async function readWithProgress(response: Response, onProgress: OnProgress): Promise<ArrayBuffer> {
  const reader = response.body?.getReader()
  if (!reader) return response.arrayBuffer()
  // The length of a compressed reply counts other bytes than those that are read here.
  const length = response.headers.has('content-encoding') ? 0 : Number(response.headers.get('content-length'))
  const chunks: Uint8Array[] = []
  let loaded = 0
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    chunks.push(chunk.value)
    loaded += chunk.value.byteLength
    onProgress({ type: 'download', loaded, total: loaded <= length ? length : undefined })
  }
  // Not through a Blob, which jsdom cannot read back.
  const bytes = new Uint8Array(loaded)
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0)
  return bytes.buffer
}

async function read(response: Response, onProgress?: OnProgress): Promise<HttpResponse<ArrayBuffer>> {
  const { status, headers } = response
  return {
    status,
    // Iterating gives each set-cookie header apart; `get` joins them.
    headers: Object.fromEntries(Array.from(headers.keys(), (name) => [name, headers.get(name)!])),
    body: await (onProgress ? readWithProgress(response, onProgress) : response.arrayBuffer()),
  }
}

function sizeOf(body: EncodedBody): number {
  return new Blob(body instanceof FormData ? [...body.values()] : [body as BlobPart]).size
}

/** Sends with `fetch`. That tells nothing of an upload under way, so an upload is reported once, as done. */
export function fetchTransport(
  request: Parameters<Transport>[0],
  onProgress?: OnProgress,
  redirects = 0,
): ReturnType<Transport> {
  const { method, url, headers, body, credentials } = request
  // The platform would count from zero if it took over a chain of redirects.
  const policy: RequestInit = redirects ? { redirect: 'manual' } : redirectPolicy(request)
  return fromFetch(url, {
    method,
    headers,
    body,
    credentials,
    ...policy,
    // Inside the selector, unsubscribing still aborts.
    selector(response) {
      const next = policy.redirect === 'manual' && redirected(request, response, redirects)
      if (next) {
        // Frees the connection. Whether this body would have arrived does not matter.
        response.body?.cancel().catch(() => {})
        return fetchTransport(next, onProgress, redirects + 1)
      }
      if (onProgress && body && response.ok) {
        const size = sizeOf(body)
        onProgress({ type: 'upload', loaded: size, total: size })
      }
      return read(response, onProgress)
    },
  })
}
