const json = (type) => [{ type, body: '{"a":"é"}' }, { a: 'é' }]
const text = (type, body) => [{ type, body }, body]
const bytes = (type, hex) => ({ type, body: hex, encoding: 'hex' })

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
  [bytes('application/json', 'fffe2200e9002200'), 'é'],
  [bytes('application/json; charset=utf-8', 'feff002200e90022'), 'é'],
  [bytes('application/json', 'fffe'), undefined],
  [bytes('text/plain; charset=UTF-16', 'feffd83dde00'), '😀'],
  [bytes('text/plain; charset=utf-16be', 'fffee900'), 'é'],
  [bytes('text/plain; charset=utf-16be', '00e9'), 'é'],
  [bytes('text/plain; charset=iso-8859-1', 'efbbbfc3a9'), 'é'],
  [bytes('text/plain; charset=unheard-of', 'fffee900'), 'é'],
  [bytes(undefined, 'fffee900'), 'é'],
  [bytes('text/plain; CHARSET="Windows-1252"', '809394'), '€“”'],
  [bytes("text/plain; charset='Shift_JIS'", '93fa'), '日'],
  [bytes('text/plain; charset=ISO_8859-2:1987', 'b1'), 'ą'],
  [bytes('text/plain; name="a;charset=utf-16"; charset=latin1', 'e9'), 'é'],
  [bytes(['text/plain; charset=latin1', 'text/plain'], 'e9'), 'é'],
  [bytes(['text/html; charset=latin1', 'text/plain'], 'c3a9'), 'é'],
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
    { path: '/reply', query: { status: 400, ...bytes('application/json', 'feff005b0031005d') } },
    { kind: 'status', status: 400, body: [1] },
  ],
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
