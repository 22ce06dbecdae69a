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
  private writers: Stamp[] = []
  /** The latest first. An entry without a stamp is a fresh start, and has none before it. */
  private seen: { value: unknown; stamp?: Stamp }[] = []

  constructor(public latest: unknown) {}

  add(value: unknown, writers: Stamp[]): void {
    const [stamp] = writers
    if (stamp) this.writers = writers
    this.revision = writers.reduce((highest, [, revision]) => Math.max(highest, revision), this.revision)
    this.seen = [{ value, stamp }, ...this.seen.slice(0, stamp ? MAX_REMEMBERED : 0)]
    this.latest = value
  }

  /** The last value seen here that the author of a text had seen too, or else the nearest to it. */
  sharedWith(writers: Stamp[]): unknown {
    const oldest = this.seen[this.seen.length - 1]
    if (!oldest || !writers.length) return this.latest
    return (this.seen.find(({ stamp }) => stamp && buildsOn(writers, stamp)) || oldest).value
  }

  /** The writers of this tab's next save, the latest first. */
  nextWriters(): Stamp[] {
    const others = this.writers.filter(([writer]) => writer !== this.writer)
    return [[this.writer, ++this.revision], ...others.slice(0, MAX_WRITERS - 1)]
  }
}
