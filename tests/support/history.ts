import { batch, createState } from '@rx-facade/js'
import { createHistory } from '@rx-facade/js/history'

/** Starts a history of `state`. */
export function track(state, options) {
  const history = createHistory(state, options)
  const subscription = history.features$.subscribe()
  /** Goes as far as it can, and lists the values on the way. */
  const walk = (move, can) => () => {
    const values = []
    while (can.get() && values.length < 200) {
      move()
      values.push(state.get())
    }
    return values
  }
  return {
    ...history,
    state,
    stop: () => subscription.unsubscribe(),
    undoAll: walk(history.undo, history.canUndo),
    redoAll: walk(history.redo, history.canRedo),
  }
}

export function counter(values, options) {
  const history = track(createState(0), options)
  values.forEach(history.state.set)
  return history
}

export const failingBatch = (work) =>
  expect(() =>
    batch(() => {
      work()
      throw new Error('stop')
    }),
  ).toThrow('stop')
