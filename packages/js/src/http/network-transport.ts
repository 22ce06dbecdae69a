import { catchError } from 'rxjs'
import { fetchTransport } from './fetch-transport'
import { HttpError } from './http-error'
import type { Transport } from './types'
import { xhrTransport } from './xhr-transport'

/** The default transport. */
export const networkTransport: Transport = (request, onProgress) => {
  if (request.url.startsWith('/') && !globalThis.location) {
    throw new TypeError(
      `There is no page to resolve "${request.url}" against. Give the client an absolute baseUrl.`,
    )
  }
  // Jest's jsdom has no fetch.
  const wantsXhr = (onProgress && request.body) || !globalThis.fetch
  // XMLHttpRequest cannot leave out the page's own cookies.
  const needsXhr = wantsXhr && request.credentials !== 'omit' && globalThis.XMLHttpRequest
  return (needsXhr ? xhrTransport : fetchTransport)(request, onProgress).pipe(
    catchError((cause) => {
      throw new HttpError('network', request, { cause })
    }),
  )
}
