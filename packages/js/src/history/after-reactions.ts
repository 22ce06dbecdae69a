import { createState, type State } from '@rx-facade/js'

/** A write takes one round of notifications to pass each selection, derivation or state on its way. */
const QUIET_ROUNDS = 32
/** Well below the number of rounds in which one state may be written before that counts as a write loop. */
const ROUNDS_PER_CLOCK = 500

/**
 * Returns a function to call on hearing a write. `settled` runs once subscribers have stopped reacting, and
 * still before the outermost write returns: a timer or microtask would also cover the caller's next write.
 */
export function afterReactions(settled: () => void): () => void {
  let roundsLeft = 0
  let ticks = 0
  /** A write to it is heard in the next round. */
  let clock: State<number>

  const nextRound = (): void => {
    if (ticks % ROUNDS_PER_CLOCK === 0) {
      clock = createState(ticks)
      clock.changes().subscribe(() => (--roundsLeft ? nextRound() : settled()))
    }
    clock.set(++ticks)
  }

  return () => {
    const isWaiting = roundsLeft > 0
    roundsLeft = QUIET_ROUNDS
    if (!isWaiting) nextRound()
  }
}
