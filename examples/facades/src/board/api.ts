import { createClient, HttpError, type HttpRequest } from '@rx-facade/js/http'
import { firstValueFrom, fromEvent, map, takeUntil, timeout } from 'rxjs'
import type { Issue, NewIssue } from './issue'
import { serverEvents } from './server-events'

/** One event of the live feed. It has a snapshot if the server cannot tell what the client has missed. */
export interface FeedEvent {
  cursor: string
  snapshot?: Issue[]
  changes: ({ saved: Issue } | { removed: number })[]
}

export interface Comment {
  id: number
  author: string
  text: string
  postedAt: number
}

export interface CommentPage {
  comments: Comment[]
  next: number | null
}

export interface NewComment {
  issueId: number
  draftId: string
  text: string
}

export type Edit = Partial<Pick<Issue, 'title' | 'status'>>
export type Api = ReturnType<typeof createApi>

const TIMEOUT_MS = 20_000

/** What the server offers. What TanStack Query calls gives a promise. */
export function createApi(baseUrl: string, listen = serverEvents) {
  const client = createClient({ baseUrl, timeoutMs: TIMEOUT_MS })
  const send = <T>(request: HttpRequest) => client.request<T>(request).pipe(map(({ body }) => body))

  return {
    eventsAfter: (cursor: string) =>
      listen(`${baseUrl}/events?after=${encodeURIComponent(cursor)}`).pipe(
        // This feed is never quiet, so silence means that the connection has died unnoticed.
        timeout(TIMEOUT_MS),
        map((data): FeedEvent => JSON.parse(data)),
      ),
    dropConnection: () => send<void>({ method: 'DELETE', path: '/events' }),
    create: (body: NewIssue) => send<Issue>({ method: 'POST', path: '/issues', body }),
    remove: (id: number) => send<void>({ method: 'DELETE', path: `/issues/${id}` }),
    edit: (id: number, body: Edit) => send<Issue>({ method: 'PATCH', path: `/issues/${id}`, body }),
    comments: (id: number, query: { before: number | null; downTo?: number }, signal: AbortSignal) =>
      firstValueFrom(
        send<CommentPage>({ path: `/issues/${id}/comments`, query }).pipe(
          takeUntil(fromEvent(signal, 'abort')),
        ),
      ),
    postComment: ({ issueId, ...body }: NewComment) =>
      firstValueFrom(send<Comment>({ method: 'POST', path: `/issues/${issueId}/comments`, body })),
  }
}

/** Names a draft. The server stores the same text under the same name only once, so a retry is safe. */
export const newDraftId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-')

/** The server has said no. After any other failure, it may have taken the request. */
export const isRefusal = (error: unknown): boolean =>
  error instanceof HttpError && !!error.status && error.status >= 400 && error.status < 500

export const isNotFound = (error: unknown): boolean => error instanceof HttpError && error.status === 404

/** Puts a failure into words for the user. */
export function explain(error: unknown): string {
  if (!(error instanceof HttpError)) return `Something went wrong: ${error}`
  if (!error.status) return 'The server did not answer.'
  return Object(error.body).message ?? 'The server had a problem.'
}
