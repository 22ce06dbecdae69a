const MAX_JSON_BYTES = 2048

/** A request that the API will not serve. The message is meant for the user. */
export class Refusal extends Error {
  constructor(status, message) {
    super(message)
    this.status = status
  }
}

/** Collects a body, and throws `tooLarge` as soon as it is known to be over `limit` bytes. */
export async function readBytes(request, limit, tooLarge) {
  if (Number(request.headers['content-length']) > limit) throw new Refusal(413, tooLarge)
  const chunks = []
  let size = 0
  // Destroying the request would close the connection before the refusal is sent.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length
    if (size > limit) throw new Refusal(413, tooLarge)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

export async function readJson(request, limit = MAX_JSON_BYTES) {
  // A form on another site cannot send this type.
  if (!/^application\/json\b/i.test(request.headers['content-type'] ?? '')) {
    throw new Refusal(415, 'Send the body as application/json.')
  }
  const bytes = await readBytes(request, limit, `The form is over ${limit} bytes.`)
  try {
    return JSON.parse(bytes.toString())
  } catch {
    throw new Refusal(400, 'The body is not valid JSON.')
  }
}

/** Sends a Buffer as it is, and any other body as JSON. */
export function send(response, { status = 200, headers, body }) {
  response.writeHead(status, {
    'content-type': 'application/json; charset=utf-8',
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    ...headers,
  })
  response.end(Buffer.isBuffer(body) ? body : JSON.stringify(body))
}
