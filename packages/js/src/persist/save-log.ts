// No storage offers a lock that holds across tabs, so a save can land on top of one that its tab never saw.
// Each text therefore names the saves that it holds, and a tab that finds its own missing repeats their edits.
// It repeats only its own: for another tab's edits it may never have seen what they were made to.
import { equal } from './values/equal'
import { merge } from './values/merge'
import { reuse } from './values/reuse'

/** Who saved, and the number of that save. A save's number exceeds that of every save it builds on. */
export type Stamp = [writer: string, revision: number]

export interface Ancestry {
  /** When the first of these saves was made, in milliseconds since 1970. */
  started?: number
  /** The last save of each recent writer, the latest first. */
  writers: Stamp[]
}

const MAX_WRITERS = 8
/** A save is forgotten once it is both this many saves and this long ago. */
const REMEMBERED_SAVES = 100
const REMEMBERED_MS = 30_000
/** First saves this close together collided. Further apart, the key was cleared between them. */
const COLLISION_MS = 10_000

/** What this tab has saved under a key, and which saves the stored text holds. */
export class SaveLog {
  private readonly writer = Math.random().toString(36).slice(2, 10)
  private revision = 0
  private stored: Ancestry = { writers: [] }
  private edits: { revision: number; time: number; before: unknown; after: unknown }[] = []
  /** The last save that has dropped out of `edits`. */
  private dropped?: number

  /** `saved` is what the key holds, and the saves of this tab that it should hold. */
  constructor(public saved: unknown) {}

  /** Takes note of a text that was read. One that owes nothing to the last makes this tab's saves void. */
  follow({ started, writers }: Ancestry): void {
    const isRestart = Math.abs((started ?? NaN) - (this.stored.started ?? NaN)) > COLLISION_MS
    if (isRestart || !writers.length) {
      this.edits = []
      this.dropped = undefined
    }
    this.stored = { started, writers }
    this.revision = writers.reduce((highest, [, revision]) => Math.max(highest, revision), this.revision)
  }

  /** Whether the stored text lacks a save of this tab. */
  get wasOverwritten(): boolean {
    return this.edits.some(({ revision }) => !this.isStored(revision))
  }

  /** True, once, if the stored text lacks a save that this tab can no longer repeat. */
  takeLoss(): boolean {
    if (!this.dropped || this.isStored(this.dropped)) return false
    this.dropped = undefined
    return true
  }

  /** Takes the stored data for `saved`, with the edits that it lacks. It was saved later, so it wins a conflict. */
  replayOn(data: unknown): void {
    // Sharing unchanged branches with the saves in the log, so that remembering both costs little.
    const shared = this.edits.length ? reuse(data, this.saved) : data
    this.saved = this.edits
      .filter(({ revision }) => !this.isStored(revision))
      .reduce((value, { before, after }) => merge(before, value, after), shared)
  }

  /** The ancestry of this tab's next save. It must not pass for one from before the key was forgotten. */
  next(forgottenAt = 0): Ancestry {
    const { started = Math.max(Date.now(), forgottenAt && forgottenAt + 1), writers } = this.stored
    const others = writers.filter(([writer]) => writer !== this.writer)
    return { started, writers: [[this.writer, ++this.revision], ...others.slice(0, MAX_WRITERS - 1)] }
  }

  /** Takes note that the save from {@link next} was written, and of what this tab changed in it. */
  add(ancestry: Ancestry, after: unknown): void {
    const before = this.saved
    this.stored = ancestry
    this.saved = after
    if (equal(before, after)) return
    const { edits, revision } = this
    const time = Date.now()
    edits.push({ revision, time, before, after })
    while (edits.length > REMEMBERED_SAVES && time - edits[0]!.time > REMEMBERED_MS) {
      this.dropped = edits.shift()!.revision
    }
  }

  private isStored(revision: number): boolean {
    const { writers } = this.stored
    const own = writers.find(([name]) => name === this.writer)
    if (own) return own[1] >= revision
    // Absent from a full list of later saves, this tab has merely dropped off its end.
    return writers.length >= MAX_WRITERS && writers.every(([, later]) => later > revision)
  }
}
