import type { Connection, Entry, LiftedState } from './extension'

/** The value of each state, by name. */
export type Snapshot = Record<string, unknown>

/** The key that numbers each snapshot in the panel. */
export const STEP = '@@step'

interface Step {
  entry: Entry
  /** The snapshot, with its number. */
  state: Snapshot
}

const INIT = '@@INIT'

/**
 * The steps that the panel lists. The panel returns a step as text, without prototypes, functions or
 * identity, so only its number is read, and the real values are kept here.
 */
export class Recording {
  isPaused = false
  private steps: Step[] = []
  /** The step that the panel's slider stands on. */
  private current?: Step
  private nextNumber = 0

  constructor(
    private readonly connection: Connection,
    private readonly maxAge: number,
  ) {}

  restart(snapshot: Snapshot): void {
    const step = this.createStep(snapshot)
    this.steps = []
    // A new list would show as recording, while the extension stays paused.
    this.connection.init(step.state, { isPaused: this.isPaused })
    this.steps = [(this.current = step)]
  }

  add(type: string, snapshot: Snapshot): void {
    if (this.isPaused) return
    const last = this.steps[this.steps.length - 1]
    // The start could not be serialised, and only a start tells the panel which buttons to show.
    if (!last) return this.restart(snapshot)
    const step = this.createStep(snapshot, type)
    // Kept only once sent: a step that the panel never got must not push out one that it lists.
    this.connection.send({ type }, step.state)
    this.steps.push(step)
    this.steps.splice(0, this.steps.length - this.maxAge)
    // The slider follows a new step only from the last one, but the app has moved on wherever it stood.
    if (this.current === last) this.current = step
    else this.sendList(step)
  }

  /** Follows the panel to the step of that text, and returns its values. */
  goTo(text: string | undefined): Snapshot {
    const number: unknown = JSON.parse(text || '{}')?.[STEP]
    this.current = this.steps.find(({ state }) => state[STEP] === number)
    if (this.current) return this.current.state
    throw new Error('devtools() has no record of that step. Press Commit to start a new list.')
  }

  /** Takes over an imported list. Returns the step that it stands on. */
  load(lifted: LiftedState | undefined, names: string[]): Snapshot {
    const states = Array.isArray(lifted?.computedStates) ? lifted.computedStates : []
    if (!states.length || !states.every((step) => names.some((name) => name in Object(step?.state)))) {
      throw new Error(
        `devtools() found none of its states (${names.join(', ')}) in that file. Import what the panel exported for this app.`,
      )
    }
    const { actionsById, stagedActionIds, currentStateIndex = -1 } = lifted!
    const steps = states.map(({ state }, index) => {
      const entry = actionsById?.[stagedActionIds?.[index] ?? index]
      return this.createStep(state, entry?.action?.type, entry?.timestamp)
    })
    const current = steps[currentStateIndex] ?? steps[steps.length - 1]!
    // While paused, the extension would drop the new list and go on showing the old one.
    if (!this.isPaused) {
      this.steps = steps
      this.sendList(current)
    }
    return current.state
  }

  /** Replaces the panel's list, which is the only way to move its slider. */
  private sendList(current: Step): void {
    const { steps } = this
    this.current = current
    this.connection.send(null, {
      // The first is the start, whichever write led to it.
      actionsById: { ...steps.map(({ entry }, id) => (id ? entry : { ...entry, action: { type: INIT } })) },
      computedStates: steps.map(({ state }) => ({ state })),
      stagedActionIds: [...steps.keys()],
      skippedActionIds: [],
      nextActionId: steps.length,
      currentStateIndex: steps.indexOf(current),
    })
  }

  private createStep(snapshot: Snapshot, type = INIT, timestamp = Date.now()): Step {
    return { entry: { action: { type }, timestamp }, state: { ...snapshot, [STEP]: this.nextNumber++ } }
  }
}
