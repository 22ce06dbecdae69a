const json = (type) => [{ type, body: '{"a":"é"}' }, { a: 'é' }]
const text = (type, body) => [{ type, body }, body]

/** Queries for the test server's /reply, and the body that each must give, in Node and in browsers. */
export const REPLIES = [
  json('application/json'),
  json('application/json; charset=utf-8'),
  json('Application/JSON ;Charset="UTF-8"'),
  json('application/json; charset=utf8mb4'),
  json('application/problem+json'),
  json('application/ld+json; profile="a,b"'),
  json('application/vnd.api+json;version=2'),
  json('text/json'),
  json(['application/octet-stream', 'application/json']),
  [{ type: 'application/json', body: '\ufeff[1]' }, [1]],
  [{ type: 'application/json', body: 'null' }, null],
  [{ type: 'application/json', body: '0' }, 0],
  text('text/plain', '{"a":1}'),
  text('text/html; charset=UTF-8', '<p>é</p>'),
  text('application/xml', '<a/>'),
  text('application/x-ndjson', '1\n2\n'),
  text(undefined, 'untyped'),
  [{ type: 'text/csv; charset=ISO-8859-1', body: 'é', encoding: 'latin1' }, 'é'],
  [{ type: 'application/json; charset=utf-16le', body: '"é"', encoding: 'utf16le' }, 'é'],
  [{ status: 204 }, undefined],
  [{ status: 204, type: 'text/html' }, undefined],
  [{ status: 205, type: 'application/json' }, undefined],
  [{ status: 201 }, undefined],
  [{ type: 'application/json' }, undefined],
  [{ type: 'application/json', body: '\n' }, undefined],
  [{ type: 'text/plain' }, ''],
]

/** Requests, and the fields of the HttpError that each must give. */
export const FAILURES = [
  [
    { path: '/reply', query: { status: 422, type: 'application/problem+json', body: '{"why":"no"}' } },
    { kind: 'status', status: 422, body: { why: 'no' }, headers: { 'x-twice': 'a, b' } },
  ],
  [
    { path: '/reply', query: { status: 502, type: 'application/json', body: '<h1>Bad' } },
    { kind: 'status', status: 502, body: '<h1>Bad' },
  ],
  [
    { path: '/reply', query: { status: 404, type: 'application/json', body: '[1]' }, responseType: 'blob' },
    { kind: 'status', status: 404, body: [1] },
  ],
  [
    { path: '/reply', query: { status: 500 } },
    { kind: 'status', status: 500, body: undefined },
  ],
  [
    { path: '/reply', query: { status: 304 } },
    { kind: 'status', status: 304, body: undefined },
  ],
  [
    { path: '/reply', query: { type: 'application/json', body: '{"a":' } },
    { kind: 'parse', status: 200, body: '{"a":' },
  ],
  [{ path: '/drop' }, { kind: 'network', status: undefined }],
  [{ path: '/truncate' }, { kind: 'network', status: undefined }],
  [{ path: '/loop' }, { kind: 'network', status: undefined }],
  [
    { path: '/hold', timeoutMs: 20 },
    { kind: 'timeout', status: undefined },
  ],
]

/** Text that means something in a URL. */
export const AWKWARD_TEXT = 'a b+c&d=e#f?g/h%20\\"<é😀>\n'

/** Spellings of a path that a URL parser could take for `url`'s origin. */
export function spellingsOf(url) {
  const { host } = new URL(url)
  return ['http://', 'HTTP://', ' http://', 'ht\ttp://', 'http:\\\\', 'http:', 'http:/', 'http:///']
    .concat(['//', '///', '\\\\', '/\\', '\\/', '/\t/', '/\n/', '\0//', '/.//', '/..//', '@', ':@', '.'])
    .map((prefix) => `${prefix}${host}/x`)
}
