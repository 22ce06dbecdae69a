import type { OutgoingRequest } from '@rx-facade/js/http'
import type { MockCall } from './types'

/** Lets a relative URL be parsed. Never requested. */
const NO_PAGE = 'http://no-page.invalid'

function parseBody({ headers, body }: OutgoingRequest): unknown {
  try {
    return typeof body === 'string' && /[/+]json\b/i.test(headers['content-type'] ?? '')
      ? JSON.parse(body)
      : body
  } catch {
    // A test may send malformed JSON on purpose.
    return body
  }
}

export function toCall(request: OutgoingRequest): MockCall {
  const { method, url, headers } = request
  const { pathname, searchParams } = new URL(url, NO_PAGE)
  const query = Object.fromEntries(
    Array.from(searchParams, ([name, value]) => {
      const values = searchParams.getAll(name)
      return [name, values.length > 1 ? values : value]
    }),
  )
  return { method, url, path: pathname, query, headers, body: parseBody(request), aborted: false }
}

export function matchesUrl(pattern: string | RegExp, url: string): boolean {
  // `search` ignores the position that a global RegExp remembers.
  if (typeof pattern !== 'string') return url.search(pattern) >= 0
  const actual = new URL(url, NO_PAGE)
  const wanted = new URL(pattern, new URL('/', actual))
  actual.searchParams.sort()
  wanted.searchParams.sort()
  if (!pattern.includes('?')) actual.search = ''
  return actual.href === wanted.href
}
