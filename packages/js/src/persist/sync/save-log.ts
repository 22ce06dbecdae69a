// No storage offers a lock that holds across tabs, so a save can land on top of one that its tab never saw.
// Each text therefore names the saves that it holds, and a tab that finds its own missing repeats their edits.
// It repeats only its own: for another tab's edits it may never have seen what they were made to.
import type { Stamp } from '../format/envelope'
import { merge } from '../merge/merge'
import { reuse } from '../merge/reuse'
import { startTime } from '../storage/tombstone'
import type { Settings } from '../types'
import { report } from './report'

/** The part of a header that tells which saves the text holds. */
export interface Revisions {
  started?: number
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
  private header: Revisions = { writers: [] }
  private edits: { revision: number; time: number; before: unknown; after: unknown }[] = []
  /** The last save that has dropped out of `edits`. */
  private dropped?: number

  /** `stored` is what the key holds, and the saves of this tab that it should hold. */
  constructor(public stored: unknown) {}

  /** Takes note of a text that was read. If the key was cleared since the last, this tab's saves are not repeated. */
  follow({ started, writers = [] }: Partial<Revisions>): void {
    const isRestart = Math.abs((started ?? NaN) - (this.header.started ?? NaN)) > COLLISION_MS
    if (isRestart || !writers.length) {
      this.edits = []
      this.dropped = undefined
    }
    this.header = { started, writers }
    this.revision = writers.reduce((highest, [, revision]) => Math.max(highest, revision), this.revision)
  }

  /** Whether the stored text lacks a save of this tab. */
  get wasOverwritten(): boolean {
    return this.edits.some(({ revision }) => !this.isStored(revision))
  }

  /** Takes note of data that was read, and adds the edits that it lacks. It was saved later, so it wins a conflict. */
  replayOn(header: Partial<Revisions>, data: unknown, settings: Settings): void {
    this.follow(header)
    if (this.dropped && !this.isStored(this.dropped)) {
      this.dropped = undefined
      report(settings, 'lost some edits', 'another tab overwrote them too long ago', 'Later edits are kept.')
    }
    // Sharing unchanged branches with the saves in the log, so that remembering both costs little.
    const shared = this.edits.length ? reuse(data, this.stored) : data
    this.stored = this.edits
      .filter(({ revision }) => !this.isStored(revision))
      .reduce((value, { before, after }) => merge(before, value, after), shared)
  }

  /** For the header of this tab's next save. */
  next(forgottenAt?: number): Revisions {
    const { started = startTime(forgottenAt), writers } = this.header
    const others = writers.filter(([writer]) => writer !== this.writer)
    return { started, writers: [[this.writer, ++this.revision], ...others.slice(0, MAX_WRITERS - 1)] }
  }

  /** Takes note that the save from {@link next} was written, and of what this tab changed in it. */
  add(revisions: Revisions, after: unknown, hasEdits: boolean): void {
    const before = this.stored
    this.header = revisions
    this.stored = after
    if (!hasEdits) return
    const { edits, revision } = this
    const time = Date.now()
    edits.push({ revision, time, before, after })
    while (edits.length > REMEMBERED_SAVES && time - edits[0]!.time > REMEMBERED_MS) {
      this.dropped = edits.shift()!.revision
    }
  }

  private isStored(revision: number): boolean {
    const { writers } = this.header
    const own = writers.find(([name]) => name === this.writer)
    if (own) return own[1] >= revision
    // Absent from a full list of later saves, this tab has merely dropped off its end.
    return writers.length >= MAX_WRITERS && writers.every(([, later]) => later > revision)
  }
}
