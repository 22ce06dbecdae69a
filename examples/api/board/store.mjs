import { randomUUID } from 'node:crypto'

/** The issues, and a log of the last `logLength` changes to them. Changes are numbered from 1. */
export function createStore(initialIssues, logLength) {
  // Numbers start again with the server, so they mean something only beside this.
  const boot = randomUUID().slice(0, 8)
  const issues = new Map(initialIssues.map((issue) => [issue.id, { ...issue, boot, version: 0 }]))
  const log = []
  let latest = 0
  let lastId = issues.size

  const record = (change) => (log[++latest % logLength] = change)

  return {
    get: (id) => issues.get(id),
    all: () => [...issues.values()],
    nextId: () => ++lastId,

    save(fields) {
      const issue = { ...fields, updatedAt: Date.now(), boot, version: latest + 1 }
      issues.set(issue.id, issue)
      record({ saved: issue })
      return issue
    },

    remove(id) {
      issues.delete(id)
      record({ removed: id })
    },

    /** Names the latest change. */
    cursor: () => `${boot}-${latest}`,

    /** The changes since a cursor, or `undefined` if the log cannot tell. */
    changesAfter(cursor = '') {
      const [itsBoot, number] = cursor.split('-')
      const length = latest - Number(number)
      if (itsBoot !== boot || length < 0 || length > logLength) return undefined
      return Array.from({ length }, (_, index) => log[(Number(number) + 1 + index) % logLength])
    },
  }
}
