import type { Observable } from 'rxjs'

type QueryValue = string | number | boolean | bigint | Date | null | undefined

/** Names are not case-sensitive. `undefined` leaves a header out. */
export type HeaderValues = Record<string, string | undefined> | Headers

/** What a caller asks for. */
export interface HttpRequest {
  /** `GET` by default. */
  method?: string
  /** Appended to the client's `baseUrl`. Put users' text through `encodeURIComponent`, or in `query`. */
  path: string
  /** An array repeats its name, a Date goes in ISO form, and `null` and `undefined` are left out. */
  query?: Record<string, QueryValue | readonly QueryValue[]> | URLSearchParams
  /**
   * Strings, FormData, URLSearchParams, Blobs and buffers go as they are. Other values go as the content type says:
   * as JSON, which is the default, or as a URL-encoded form. A number or boolean goes under any `text/` type, and an
   * array under NDJSON is refused. As JSON, an Error lacks its `message`, and `NaN` or an invalid Date is `null`.
   */
  body?: unknown
  /** Laid over the client's headers. */
  headers?: HeaderValues
  /** Takes the place of the client's `timeoutMs`. `Infinity` lifts it. */
  timeoutMs?: number
  /** Reads a successful reply this way, whatever its content type. */
  responseType?: 'json' | 'text' | 'blob'
}

/** A reply. Header names are in lower case. */
export interface HttpResponse<T = unknown> {
  status: number
  headers: Record<string, string>
  body: T
}

/** How many bytes have gone or come. `total` is missing when the size is not known. */
export interface HttpProgress {
  type: 'upload' | 'download'
  loaded: number
  total?: number
}

/** What {@link HttpClient.events} emits: progress, and last the response. */
export type HttpEvent<T = unknown> = HttpProgress | ({ type: 'response' } & HttpResponse<T>)

/** A request with the client's defaults applied. Header names are in lower case. */
export interface OutgoingRequest<Body = unknown> {
  readonly method: string
  /** Absolute, unless there is neither an absolute `baseUrl` nor a page to resolve it against. */
  readonly url: string
  readonly headers: Readonly<Record<string, string>>
  readonly body?: Body
  readonly credentials?: RequestCredentials
  readonly redirect?: 'guard' | 'follow'
}

/** Stands between the caller and the network. It may change the request, response and error. Progress goes past it. */
export type Interceptor = (
  request: OutgoingRequest,
  next: (request: OutgoingRequest) => Observable<HttpResponse>,
) => Observable<HttpResponse>

// Spelled out, because TypeScript 4.3 has no `XMLHttpRequestBodyInit`.
export type EncodedBody = string | Blob | BufferSource | FormData | URLSearchParams

/** Sends on subscription, aborts on unsubscription, and emits one reply of any status, as bytes. */
export type Transport = (
  request: OutgoingRequest<EncodedBody>,
  onProgress?: (progress: HttpProgress) => void,
) => Observable<HttpResponse<ArrayBuffer>>

/** The options of {@link createClient}. */
export interface ClientOptions {
  /** Goes before each path. A whole URL on its origin, such as a next-page link, works; one on another is refused. */
  baseUrl?: string
  /** Sent with each request, to one origin only: that of `baseUrl`, or else the page's. */
  headers?: HeaderValues
  /** Whether cookies go along, as in `fetch`. */
  credentials?: RequestCredentials
  /** The time allowed from sending until the last byte of the reply. No limit by default. */
  timeoutMs?: number
  /** `guard` (default) keeps custom headers from following a redirect to another origin; `follow` lets them. */
  redirect?: 'guard' | 'follow'
  /** The first one sees the request first and the response last. */
  interceptors?: readonly Interceptor[]
  /** Takes the place of the network, as `mockTransport()` does. */
  transport?: Transport
}

/** Makes cold requests: subscribing sends, unsubscribing aborts. Both methods work detached. */
export interface HttpClient {
  /** Emits the response and completes, or fails with an `HttpError`. `T` is not checked at run time. */
  request<T = unknown>(this: void, request: HttpRequest): Observable<HttpResponse<T>>
  /** As `request`, with upload and download progress before the response. */
  events<T = unknown>(this: void, request: HttpRequest): Observable<HttpEvent<T>>
}
