import { createState } from '@rx-facade/js'

/** A write takes one round of notifications to pass each selection, derivation or state on its way. */
const QUIET_ROUNDS = 32

/**
 * Returns a function to call on hearing a write. `settled` runs once subscribers have stopped reacting, and
 * still before the outermost write returns: a timer or microtask would also cover the caller's next write.
 */
export function afterReactions(settled: () => void): () => void {
  let roundsLeft = 0

  const nextRound = (): void => {
    // A state for each round, since one state written in every round would count as a write loop.
    const round = createState(false)
    round.changes().subscribe(() => (--roundsLeft ? nextRound() : settled()))
    round.set(true)
  }

  return () => {
    const isWaiting = roundsLeft > 0
    roundsLeft = QUIET_ROUNDS
    if (!isWaiting) nextRound()
  }
}
