import type { Connection, LiftedState } from './extension'

/** The value of each state, by name. */
export type Snapshot = Record<string, unknown>

/** The key that numbers each snapshot in the panel. */
export const STEP = '@@step'

/**
 * The steps that the panel lists. The panel returns a step as text, without prototypes, functions or
 * identity, so only its number is read, and the real values are kept here.
 */
export class Recording {
  isPaused = false
  private readonly snapshots = new Map<number, Snapshot>()
  private nextStep = 0

  constructor(
    private readonly connection: Connection,
    private readonly maxAge: number,
  ) {}

  restart(snapshot: Snapshot): void {
    this.snapshots.clear()
    // A new list would show as recording, while the extension stays paused.
    this.connection.init(this.keep(snapshot), { isPaused: this.isPaused })
  }

  add(type: string, snapshot: Snapshot): void {
    if (this.isPaused) return
    // Kept only once sent: a step that the panel never got must not push out one that it lists.
    this.connection.send({ type }, { ...snapshot, [STEP]: this.nextStep })
    this.keep(snapshot)
    for (const step of this.snapshots.keys()) {
      if (this.snapshots.size <= this.maxAge) break
      this.snapshots.delete(step)
    }
  }

  find(text: string | undefined): Snapshot {
    const snapshot = this.snapshots.get(JSON.parse(text || '{}')?.[STEP])
    if (snapshot) return snapshot
    throw new Error('devtools() has no record of that step. Press Commit to start a new list.')
  }

  /** Takes over an imported list. Returns the step that it stands on. */
  load(lifted: LiftedState | undefined, names: string[]): Snapshot {
    const steps = Array.isArray(lifted?.computedStates) ? lifted.computedStates : []
    const isOurs = steps.every((step) => names.some((name) => name in Object(step?.state)))
    const current = steps[lifted?.currentStateIndex ?? -1] ?? steps[steps.length - 1]
    if (!current || !isOurs) {
      throw new Error(
        `devtools() found none of its states (${names.join(', ')}) in that file. Import what the panel exported for this app.`,
      )
    }
    // While paused, the extension would drop the new list and go on showing the old one.
    if (!this.isPaused) {
      this.snapshots.clear()
      const computedStates = steps.map(({ state }) => ({ state: this.keep(state) }))
      this.connection.send(null, { ...lifted, computedStates, isPaused: false })
    }
    return current.state
  }

  private keep(snapshot: Snapshot): Snapshot {
    this.snapshots.set(this.nextStep, snapshot)
    return { ...snapshot, [STEP]: this.nextStep++ }
  }
}
