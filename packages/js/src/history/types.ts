import type { Change, ReadOnlyState } from '@rx-facade/js'
import type { Observable } from 'rxjs'

/** The options of {@link createHistory}. */
export interface HistoryOptions<T> {
  /** How many steps can be undone. 100 by default. */
  limit?: number
  /** The keys to record. Writes to other keys are no steps, and undo leaves those keys alone. */
  pick?: readonly (keyof T)[]
  /** Makes one step of writes that have the same label, each within this many milliseconds of the last. */
  groupMs?: number
  /** Accepts the writes that are no steps, such as a server's. Undo and redo leave what they changed in place. */
  skip?: (change: Change<T>) => boolean | undefined
}

/** What {@link createHistory} returns. Its functions work detached, and ignore any arguments. */
export interface StateHistory {
  /** Takes back the last step, if there is one. */
  undo(this: void): void
  /** Repeats the last undone step, if there is one. */
  redo(this: void): void
  /** Forgets every step, and leaves the state as it is. */
  clear(this: void): void
  /** With `groupMs`: makes the next write a new step, as at the end of a word. */
  endGroup(this: void): void
  readonly canUndo: ReadOnlyState<boolean>
  readonly canRedo: ReadOnlyState<boolean>
  /** Records while it has subscribers: once, however many there are. Emits nothing. */
  readonly features$: Observable<never>
}
