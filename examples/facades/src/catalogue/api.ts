import { createClient, HttpError, type HttpRequest, type Transport } from '@rx-facade/js/http'
import { map } from 'rxjs'

/** A chemical element. */
export interface Item {
  number: number
  symbol: string
  name: string
  mass: number
  family: string
  note: string
}

export interface User {
  name: string
  pictureUrl?: string
}

export type Api = ReturnType<typeof createApi>

/** What the server offers. Subscribing sends a request, and unsubscribing aborts it. */
export function createApi(transport?: Transport) {
  const client = createClient({ baseUrl: '/api', timeoutMs: 20_000, transport })
  const send = <T>(request: HttpRequest) => client.request<T>(request).pipe(map(({ body }) => body))

  return {
    search: (q: string) => send<Item[]>({ path: '/elements', query: { q } }),
    item: (number: string) => send<Item>({ path: `/elements/${encodeURIComponent(number)}` }),
    currentUser: () => send<User | null>({ path: '/session' }),
    logIn: (name: string, password: string) =>
      send<User>({ method: 'POST', path: '/session', body: { name, password } }),
    logOut: () => send<void>({ method: 'DELETE', path: '/session' }),
    // An upload shows its progress and can be cancelled, so it may take as long as it needs.
    savePicture: (file: Blob) =>
      client.events<User>({ method: 'PUT', path: '/picture', body: file, timeoutMs: Infinity }),
  }
}

/** Puts a failure into words for the user. */
export function explain(error: unknown): string {
  if (!(error instanceof HttpError)) return `Something went wrong: ${error}`
  if (error.kind === 'network') return 'The connection to the server failed.'
  if (error.kind === 'timeout') return 'The server took too long.'
  if (error.kind === 'parse') return 'The reply of the server could not be read.'
  const { message } = Object(error.body)
  return typeof message === 'string' ? message : `The server failed with status ${error.status}.`
}

export const hasStatus = (error: unknown, ...statuses: number[]) =>
  error instanceof HttpError && statuses.some((status) => status === error.status)
