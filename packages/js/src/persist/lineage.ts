// No storage offers a lock that holds across tabs, so a save can land on top of one that its tab never saw.
// Each text therefore names the saves that it builds on, and a tab that finds its own missing merges it back.

/** Who saved, and the number of that save. A save's number exceeds that of every save it builds on. */
export type Stamp = [writer: string, revision: number]

const MAX_WRITERS = 8
const MAX_REMEMBERED = 100

function buildsOn(writers: Stamp[], [writer, revision]: Stamp): boolean {
  const own = writers.find(([name]) => name === writer)
  // Absent from a full list of later saves, the writer has merely dropped off its end.
  return own ? own[1] >= revision : writers.length >= MAX_WRITERS && writers.every(([, at]) => at >= revision)
}

/** The values that this tab has lately seen in the storage. */
export class Lineage {
  private readonly writer = Math.random().toString(36).slice(2, 10)
  private revision = 0
  /** The latest first. */
  private seen: { value: unknown; writers: Stamp[] }[]

  constructor(value: unknown) {
    this.seen = [{ value, writers: [] }]
  }

  get latest(): unknown {
    return this.seen[0]!.value
  }

  add(value: unknown, writers: Stamp[]): void {
    this.revision = writers.reduce((highest, [, revision]) => Math.max(highest, revision), this.revision)
    this.seen = [{ value, writers }, ...this.seen.slice(0, writers.length ? MAX_REMEMBERED : 0)]
  }

  /** The last value seen here that the author of a text had seen too. */
  sharedWith(writers: Stamp[]): unknown {
    const shared =
      writers.length && this.seen.find(({ writers: [stamp] }) => !stamp || buildsOn(writers, stamp))
    return shared ? shared.value : this.latest
  }

  /** The writers of this tab's next save, the latest first. */
  nextWriters(): Stamp[] {
    const others = this.seen[0]!.writers.filter(([writer]) => writer !== this.writer)
    return [[this.writer, ++this.revision], ...others.slice(0, MAX_WRITERS - 1)]
  }
}
