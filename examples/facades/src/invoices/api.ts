import { createClient, type HttpRequest, type Transport } from '@rx-facade/js/http'
import { map, type Observable } from 'rxjs'
import type { Invoice, NewInvoice } from './invoice'

export interface Api {
  list(): Observable<Invoice[]>
  /** A refusal is a 422 with `issues`, which the form shows on their fields. */
  send(invoice: NewInvoice): Observable<Invoice>
}

export function createApi(transport?: Transport): Api {
  const client = createClient({ baseUrl: '/api', timeoutMs: 20_000, transport })
  const request = <T>(options: HttpRequest) => client.request<T>(options).pipe(map(({ body }) => body))

  return {
    list: () => request({ path: '/invoices' }),
    send: (body) => request({ method: 'POST', path: '/invoices', body }),
  }
}
