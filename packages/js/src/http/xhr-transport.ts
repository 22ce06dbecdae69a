import { catchError, filter, map, of, tap } from 'rxjs'
import { ajax, AjaxError } from 'rxjs/ajax'
import type { HttpResponse, Transport } from './types'

function toResponse(xhr: XMLHttpRequest): HttpResponse<ArrayBuffer> {
  // The headers that RxJS parses keep a carriage return, and its errors have none.
  const lines = xhr.getAllResponseHeaders().matchAll(/^([^:\r\n]+): ?(.*)$/gm)
  return {
    status: xhr.status,
    headers: Object.fromEntries(Array.from(lines, ([, name, value]) => [name!.toLowerCase(), value!])),
    body: xhr.response ?? new ArrayBuffer(0),
  }
}

/** Sends with `XMLHttpRequest`, the one way for a browser to tell the progress of an upload. */
export const xhrTransport: Transport = ({ method, url, headers, body, credentials }, onProgress) =>
  ajax({
    method,
    url,
    headers,
    // RxJS would send the whole buffer behind a view.
    body: ArrayBuffer.isView(body) ? new Blob([body]) : body,
    withCredentials: credentials === 'include',
    // Keeps RxJS from adding x-requested-with.
    crossDomain: true,
    responseType: 'arraybuffer',
    includeUploadProgress: true,
    includeDownloadProgress: true,
  }).pipe(
    tap(({ type, loaded, total }) => {
      if (type === 'upload_progress' || type === 'download_progress') {
        onProgress?.({
          type: type === 'upload_progress' ? 'upload' : 'download',
          loaded,
          total: total || undefined,
        })
      }
    }),
    filter(({ type }) => type === 'download_load'),
    catchError((error) => {
      if (error instanceof AjaxError && error.status) return of(error)
      throw error
    }),
    map(({ xhr }) => toResponse(xhr)),
  )
