import type { HttpProgress, Transport } from '@rx-facade/js/http'

/** A request that reached the mock. */
export interface MockCall {
  method: string
  /** The whole URL, with its query. */
  url: string
  /** The URL's path alone. */
  path: string
  /** The URL's query. A repeated name gives an array. */
  query: Record<string, string | string[]>
  /** Names are in lower case. */
  headers: Record<string, string>
  /** JSON is parsed, as a server would see it. Any other body is as it was given. */
  body: unknown
  /** Becomes true if the caller leaves, or times out, before the reply. */
  aborted: boolean
}

/** What the mock answers. */
export interface MockReply {
  /** 200 by default. */
  status?: number
  /** A `content-type` here replaces the one that the body implies. */
  headers?: Record<string, string>
  /** Strings, Blobs and buffers go as they are; other values as JSON. */
  body?: unknown
  /** Milliseconds until the reply. `Infinity` never replies. Without it, the reply comes in a microtask. */
  delay?: number
  /** What `events` emits before the delay. */
  progress?: readonly HttpProgress[]
  /** Fails as a dropped connection does, in place of a reply. */
  networkError?: boolean
}

/** A transport for `createClient` that answers from handlers. */
export interface MockTransport extends Transport {
  /**
   * Answers the requests that match. A string is a path or a whole URL, and matches any query unless it has
   * one; a RegExp is tried on the whole URL. The last handler that matches wins.
   */
  handle(
    this: void,
    method: string,
    url: string | RegExp,
    reply: MockReply | ((call: MockCall) => MockReply | PromiseLike<MockReply>),
  ): void
  /** Every request so far, in order, the unhandled ones too. */
  readonly calls: MockCall[]
}
