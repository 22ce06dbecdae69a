import { createClient, HttpError, type HttpResponse, type Interceptor } from '@rx-facade/js/http'
import { mockTransport } from '@rx-facade/js/testing'
import { expectTypeOf } from 'expect-type'
import type { Observable } from 'rxjs'

const transport = mockTransport()
const api = createClient({ transport })

expectTypeOf(api.request<string[]>({ path: '/' })).toEqualTypeOf<Observable<HttpResponse<string[]>>>()
expectTypeOf(api.request({ path: '/' })).toEqualTypeOf<Observable<HttpResponse<unknown>>>()
api.events<number>({ path: '/' }).subscribe((event) => {
  if (event.type === 'response') expectTypeOf(event.body).toEqualTypeOf<number>()
  else expectTypeOf(event.total).toEqualTypeOf<number | undefined>()
})

// A value of an interface type is spread, since an interface has no index signature.
interface Search {
  text: string
  tags?: string[]
}
declare const search: Search
api.request({ path: '/', query: { ...search } })
api.request({ path: '/', query: new URLSearchParams() })
// @ts-expect-error a query does not nest
api.request({ path: '/', query: { filter: { a: 1 } } })
// @ts-expect-error a path is required
api.request({ method: 'GET' })

declare const error: unknown
if (error instanceof HttpError) {
  expectTypeOf(error.kind).toEqualTypeOf<'status' | 'network' | 'timeout' | 'parse'>()
  expectTypeOf(error.body).toEqualTypeOf<unknown>()
}

// @ts-expect-error an interceptor returns an Observable
const _async: Interceptor = async (request, next) => next(request)

transport.handle('GET', /items/, async ({ query }) => ({ body: query }))
// @ts-expect-error data goes in body
transport.handle('GET', '/items', { items: [] })
