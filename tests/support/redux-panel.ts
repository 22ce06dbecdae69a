import jsan from 'jsan'

/**
 * A stand-in for the Redux DevTools extension and its panel. States cross as text from the extension's own
 * serialiser. It follows extension/src/pageScript/api and packages/redux-devtools-app-core in
 * https://github.com/reduxjs/redux-devtools.
 */
export function installPanel() {
  let listeners = []
  let isDropping = false
  const deliver = (message) => listeners.forEach((listener) => listener(message))
  const press = (type, more, state) => deliver({ type: 'DISPATCH', payload: { type, ...more }, state })
  const toText = (value) => jsan.stringify(value, null, null, true)
  const received = (value) => {
    const { replacer, options } = panel.config.serialize
    return jsan.parse(jsan.stringify(value, replacer, undefined, options))
  }

  const panel = {
    config: undefined,
    steps: [],
    showsPaused: false,
    isConnected: () => listeners.length > 0,
    types: () => panel.steps.map(({ type }) => type),
    deliver,
    press,
    jump: (index, type = 'JUMP_TO_ACTION') => press(type, {}, toText(panel.steps[index].state)),
    rollback: () => press('ROLLBACK', {}, toText(panel.steps[0].state)),
    pause(status) {
      panel.showsPaused = isDropping = status
      press('PAUSE_RECORDING', { status })
    },
    export: (currentStateIndex = panel.steps.length - 1) =>
      toText({
        actionsById: { ...panel.steps.map(({ type }) => ({ action: { type } })) },
        computedStates: panel.steps.map(({ state }) => ({ state })),
        currentStateIndex,
      }),
    import: (text) => press('IMPORT_STATE', { nextLiftedState: jsan.parse(text) }),
  }

  const connection = {
    init(state, lifted) {
      panel.steps = [{ type: '@@INIT', state: received(state) }]
      panel.showsPaused = Boolean(lifted?.isPaused)
    },
    send(action, state) {
      if (isDropping) return
      if (action) {
        const step = { type: action.type, state: received(state) }
        panel.steps = [...panel.steps, step].slice(-panel.config.maxAge)
      } else {
        panel.steps = received(state.computedStates).map((step, id) => ({
          type: state.actionsById[id].action.type,
          state: step.state,
        }))
      }
    },
    subscribe: (listener) => void listeners.push(listener),
    unsubscribe: () => void (listeners = []),
  }
  globalThis.__REDUX_DEVTOOLS_EXTENSION__ = {
    connect(config) {
      panel.config = config
      return connection
    },
  }
  return panel
}
