import { batch, createState, shallowEqual, type Change, type ReadOnlyState, type State } from '@rx-facade/js'
import { Observable, share } from 'rxjs'
import type { Fixed } from '../shared/fixed'
import { assertKeys, assertWritable, pickKeys, replaceKeys } from '../shared/pick'
import { afterReactions } from './after-reactions'

/** The options of {@link createHistory}. */
export interface HistoryOptions<T> {
  /** How many steps can be undone. 100 by default. */
  limit?: number
  /** The keys to record. Writes to other keys are no steps, and undo leaves those keys alone. */
  pick?: readonly (keyof T)[]
}

/** What {@link createHistory} returns. Its functions work detached, and ignore any arguments. */
export interface StateHistory {
  /** Takes back the last step, if there is one. */
  undo(this: void): void
  /** Repeats the last undone step, if there is one. */
  redo(this: void): void
  /** Forgets every step, and leaves the state as it is. */
  clear(this: void): void
  readonly canUndo: ReadOnlyState<boolean>
  readonly canRedo: ReadOnlyState<boolean>
  /** Records while it has subscribers: once, however many there are. Emits nothing. */
  readonly features$: Observable<never>
}

/** The values that each direction leads to, the nearest last. */
interface Steps {
  undo: unknown[]
  redo: unknown[]
}

type Command = keyof Steps | 'clear'

/**
 * Adds undo and redo to a state. A write or a batch, with what subscribers write in reaction, is one step.
 * Data that `persist` brings in clears the history, so undo never wipes it.
 *
 * @example
 * const { undo, redo, canUndo, features$ } = createHistory(state, { pick: ['todos'] })
 * features$.subscribe()
 */
export function createHistory<T, P>(
  state: State<T, P>,
  options: HistoryOptions<Fixed<T>> = {},
): StateHistory {
  const { limit = 100, pick } = options
  assertWritable(state, 'createHistory()')
  assertKeys(pick, state.get(), 'createHistory()')
  if (!(limit >= 0 && Math.floor(limit) === limit)) {
    throw new RangeError(`createHistory() needs a whole number from 0 up as limit, but got ${limit}.`)
  }

  const noSteps: Steps = { undo: [], redo: [] }
  // States, so that a batch which fails takes these back along with the state's own writes.
  const timeline = createState({ ...noSteps, present: undefined as unknown, unheard: 0, isRunning: false })
  const postponed = createState(0)
  /** Set while a write's reactions are under way. Without `steps`, they belong to an undo or a restore. */
  let open: { steps?: Steps; from?: unknown } | undefined
  let isTravelling = false
  const waiting: Command[] = []

  const read = (): unknown => pickKeys(state.get(), pick)
  const hasHeardAll = (): boolean => shallowEqual(read(), timeline.get().present)

  const awaitReactions = afterReactions(() => {
    open = undefined
    waiting.splice(0).forEach(execute)
  })

  function hear({ label, ...change }: Change<T>): void {
    const previous = pickKeys(change.previous, pick)
    const present = pickKeys(change.current, pick)
    if (shallowEqual(previous, present)) return
    const { undo, redo, unheard } = timeline.get()
    awaitReactions()

    if (label === 'restore') {
      timeline.update({ ...noSteps, present })
      open = hasHeardAll() ? {} : undefined
    } else if (unheard) {
      // Any other write ahead of ours was cancelled out, or we would not have travelled yet.
      if (label === 'undo' || label === 'redo') timeline.update({ unheard: unheard - 1 })
      open = isTravelling || hasHeardAll() ? {} : undefined
    } else {
      const { steps, from } = (open ||= { steps: { undo, redo }, from: previous })
      timeline.update({ present, ...(steps && (shallowEqual(from, present) ? steps : addStep(steps, from))) })
    }
  }

  function addStep({ undo }: Steps, from: unknown): Steps {
    return { undo: limit ? [...undo, from].slice(-limit) : [], redo: [] }
  }

  function execute(command: Command): void {
    if (command === 'clear') {
      open &&= {}
      return timeline.update(noSteps)
    }
    const now = timeline.get()
    if (!now.isRunning || !now[command].length) return
    const opposite = command === 'undo' ? 'redo' : 'undo'
    const present = now[command][now[command].length - 1]
    const from = read()
    isTravelling = true
    batch(() => {
      timeline.update({
        [command]: now[command].slice(0, -1),
        [opposite]: [...now[opposite], from],
        present,
        unheard: now.unheard + (shallowEqual(from, present) ? 0 : 1),
      })
      state.set(replaceKeys(state.get(), present, pick) as T, command)
    })
    isTravelling = false
  }

  const handler = (command: Command) => (): void => {
    // Inside a batch or a subscriber, earlier writes may not be recorded yet, and one may be a restore.
    if (timeline.get().isRunning && !hasHeardAll()) postponed.set(postponed.get() + 1, command)
    else execute(command)
  }

  return {
    undo: handler('undo'),
    redo: handler('redo'),
    clear: handler('clear'),
    canUndo: timeline.select(({ isRunning, undo }) => isRunning && undo.length > 0),
    canRedo: timeline.select(({ isRunning, redo }) => isRunning && redo.length > 0),
    features$: new Observable<never>((subscriber) => {
      subscriber.add(state.changes().subscribe(hear))
      subscriber.add(
        postponed.changes().subscribe(({ label }) => {
          waiting.push(label as Command)
          awaitReactions()
        }),
      )
      subscriber.add(() => timeline.update({ isRunning: false }))
      // What changed while nothing was recorded may have come from storage.
      timeline.update({ ...(!hasHeardAll() && noSteps), present: read(), unheard: 0, isRunning: true })
    }).pipe(share()),
  }
}
