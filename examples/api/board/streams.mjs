/** The open streams of server-sent events. `onFirst` and `onNone` tell when somebody listens. */
export function createStreams(store, { onFirst, onNone }) {
  /** Each stream, and how far it has been told. */
  const cursors = new Map()

  function send(response) {
    const changes = store.changesAfter(cursors.get(response))
    const cursor = store.cursor()
    cursors.set(response, cursor)
    const update = changes ? { cursor, changes } : { cursor, snapshot: store.all(), changes: [] }
    response.write(`data: ${JSON.stringify(update)}\n\n`)
  }

  // Nothing is queued for a slow client. It catches up from the log once it has read what it was sent.
  function catchUp(response) {
    const isBehind = cursors.has(response) && cursors.get(response) !== store.cursor()
    if (isBehind && !response.writableNeedDrain) send(response)
  }

  function forget(response) {
    if (cursors.delete(response) && cursors.size === 0) onNone()
  }

  return {
    count: () => cursors.size,
    publish: () => cursors.forEach((_, response) => catchUp(response)),

    open(response, cursor) {
      // The client may have left while its reply was held back.
      if (response.destroyed) return
      if (cursors.size === 0) onFirst()
      cursors.set(response, cursor)
      response.on('drain', () => catchUp(response)).on('close', () => forget(response))
      response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' })
      send(response)
    },

    cut() {
      for (const response of cursors.keys()) {
        forget(response)
        response.destroy()
      }
    },
  }
}
