import { handleError, whenSettled, withOrigin, type Origin, type State } from '@rx-facade/js'
import { isObservable, Observable } from 'rxjs'
import { assertWritable } from '../shared/pick'
import { timeTravel } from '../shared/time-travel'
import { connectExtension, type Message } from './extension'
import { Recording, STEP, type Snapshot } from './recording'

/** The options of {@link devtools}. */
export interface DevtoolsOptions {
  /** Names the instance in the panel. The extension picks a name by default. */
  name?: string
  /** How many steps the panel keeps. 50 by default. */
  maxAge?: number
}

/** Every writable state fits this, whatever its value and patch types. */
type AnyState = Pick<State<unknown>, 'get' | 'changes'> & { set(value: never, label: string): void }

/**
 * A feature that shows every write in the Redux DevTools extension, and lets its panel travel in time.
 * Without the extension it does nothing. Three buttons start a new list: Commit from the current values, Revert
 * from the list's first step, and Reset from the values at the time of subscribing.
 *
 * @example
 * devtools({ todos: todosState, session: sessionState }, { name: 'Todo app' }).subscribe()
 */
export function devtools(
  states: Record<string, AnyState>,
  { name, maxAge = 50 }: DevtoolsOptions = {},
): Observable<never> {
  if (!states || isObservable(states) || STEP in states) {
    throw new TypeError(`devtools() needs states by name, as in { todos: state }. "${STEP}" is reserved.`)
  }
  const entries = Object.entries(states)
  entries.forEach(([key, state]) => assertWritable(state, `devtools({ ${key} })`))
  if (!Number.isInteger(maxAge) || maxAge < 2) {
    throw new RangeError(`devtools() needs a whole number from 2 up as maxAge, but got ${maxAge}.`)
  }

  const read = (): Snapshot => Object.fromEntries(entries.map(([key, state]) => [key, state.get()]))

  return new Observable<never>((subscriber) => {
    const connection = connectExtension(name, maxAge)
    if (!connection) return
    subscriber.add(() => connection.unsubscribe())
    const recording = new Recording(connection, maxAge)
    // Where Reset goes. It follows restored data, or Reset would save defaults over it.
    let baseline = read()
    // Follows the writes one by one. Within a batch, `get()` is already past them.
    let latest = baseline
    const panel: Origin = { name: 'devtools' }
    /** Set from a write of the panel until the reactions to it are over. None of these is listed. */
    let isTravelling = false

    function travel(snapshot: Snapshot): void {
      timeTravel.isUnderWay = true
      try {
        withOrigin(panel, () => {
          for (const [key, state] of entries) {
            if (key in snapshot) state.set(snapshot[key] as never, 'devtools')
          }
        })
      } finally {
        timeTravel.isUnderWay = false
      }
    }

    function obey({ type, payload, state }: Message): void {
      switch (type === 'DISPATCH' && payload?.type) {
        case 'JUMP_TO_STATE':
        case 'JUMP_TO_ACTION':
          return travel(recording.goTo(state))
        case 'IMPORT_STATE':
          return travel(recording.load(payload!.nextLiftedState, Object.keys(states)))
        case 'ROLLBACK':
          travel(recording.goTo(state))
          return recording.restart(read())
        case 'RESET':
          travel(baseline)
          return recording.restart(read())
        case 'COMMIT':
          return recording.restart(read())
        case 'TOGGLE_ACTION':
          return connection!.error('devtools() cannot skip a step: there is no reducer to replay. Use Jump.')
        case 'PAUSE_RECORDING':
          recording.isPaused = Boolean(payload!.status)
      }
    }

    /** A value that the extension cannot serialise, or a bad message, costs only itself. */
    function attempt(work: () => void): void {
      try {
        work()
      } catch (error) {
        handleError(error)
      }
    }

    attempt(() => recording.restart(latest))
    connection.subscribe((message) => attempt(() => obey(message)))
    for (const [key, state] of entries) {
      subscriber.add(
        state.changes().subscribe(({ label = 'update', origin, current }) => {
          latest = { ...latest, [key]: current }
          if (origin === panel) {
            isTravelling = true
            whenSettled(() => (isTravelling = false))
          } else if (origin?.isRestore) {
            baseline = { ...baseline, [key]: current }
            // Travelling to an earlier step would save that step over the stored data.
            attempt(() => recording.restart(latest))
          } else if (!isTravelling) attempt(() => recording.add(`${key}/${label}`, latest))
        }),
      )
    }
  })
}
