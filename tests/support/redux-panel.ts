// Stand-ins for the two halves of the Redux DevTools extension, https://github.com/reduxjs/redux-devtools.
// tests/toolchains/devtools.test.mjs holds the model of the panel to the real one.
import jsan from 'jsan'

const toText = (value) => jsan.stringify(value, null, null, true)

/** The panel's half: a list of steps for each instance. */
export function modelMonitor() {
  const instances = {}
  let notice

  function append(list, entry, state, maxAge) {
    if (list.currentStateIndex === list.computedStates.length - 1) list.currentStateIndex++
    list.actionsById[list.nextActionId] = entry
    list.stagedActionIds.push(list.nextActionId++)
    list.computedStates.push({ state })
    const excess = Math.max(0, list.computedStates.length - maxAge)
    // The first step keeps its name, and takes the state of the last one that is dropped.
    list.stagedActionIds.splice(1, excess)
    list.computedStates.splice(0, excess)
    list.currentStateIndex = Math.max(0, list.currentStateIndex - excess)
  }

  const emptyList = () => ({
    actionsById: {},
    computedStates: [],
    stagedActionIds: [],
    nextActionId: 0,
    currentStateIndex: -1,
  })

  return {
    list: (id) => instances[id].list,
    features: (id) => instances[id].features,
    notice: () => notice,
    export: (id) => toText(instances[id].list),
    receive({
      type,
      instanceId,
      libConfig,
      payload,
      action,
      maxAge,
      actionsById,
      computedStates,
      liftedState,
    }) {
      if (type === 'ERROR') return void (notice = payload)
      // Only an instance's first message can choose its buttons.
      const instance = (instances[instanceId] ??= { features: libConfig?.features, list: emptyList() })
      if (type === 'INIT')
        append((instance.list = emptyList()), { action: { type: '@@INIT' } }, jsan.parse(payload), 1)
      if (type === 'ACTION') append(instance.list, jsan.parse(action), jsan.parse(payload), maxAge)
      if (type === 'STATE') {
        instance.list = {
          ...payload,
          actionsById: jsan.parse(actionsById),
          computedStates: jsan.parse(computedStates),
        }
      }
      Object.assign(instance.list, liftedState)
    },
    /** Returns the text that goes to the page with that action. */
    dispatch(id, { type, index, actionId }) {
      const { list } = instances[id]
      notice = undefined
      if (type === 'TOGGLE_ACTION') return toText(list)
      if (type === 'ROLLBACK') return toText(list.computedStates[0].state)
      if (!type.startsWith('JUMP')) return
      list.currentStateIndex = index ?? list.stagedActionIds.indexOf(actionId)
      return toText(list.computedStates[list.currentStateIndex].state)
    },
  }
}

/** The page's half, which is not on npm. It follows extension/src/pageScript/api. */
function connect(config, instanceId, monitor) {
  let listeners = []
  let isPaused = false
  const post = (message) => monitor.receive(structuredClone({ ...message, instanceId }))
  const encode = (value) =>
    jsan.stringify(value, config.serialize.replacer, undefined, config.serialize.options)

  const connection = {
    init(state, liftedState) {
      const libConfig = { name: config.name, features: config.features, serialize: true }
      post({ type: 'INIT', payload: encode(state), liftedState, libConfig })
      isPaused ||= liftedState?.isPaused
    },
    send(action, state) {
      if (isPaused) return
      if (action) {
        const entry = encode({ action, timestamp: Date.now() })
        return post({ type: 'ACTION', action: entry, payload: encode(state), maxAge: config.maxAge })
      }
      const { actionsById, computedStates, committedState, ...payload } = state
      post({
        type: 'STATE',
        payload,
        actionsById: encode(actionsById),
        computedStates: encode(computedStates),
        committedState: committedState !== undefined,
      })
    },
    error: (payload) => post({ type: 'ERROR', payload }),
    subscribe: (listener) => void listeners.push(listener),
    unsubscribe: () => void (listeners = []),
  }

  function deliver(message) {
    if (listeners.length && message.payload?.type === 'PAUSE_RECORDING') {
      isPaused = message.payload.status
      post({ type: 'LIFTED', liftedState: { isPaused } })
    }
    listeners.forEach((listener) => listener(message))
  }

  return { config, instanceId, connection, deliver, isConnected: () => listeners.length > 0 }
}

/** Installs the extension, and gives its controls. They act on the newest instance, until `select` picks another. */
export function installPanel(monitor = modelMonitor()) {
  const instances = []
  let selected
  const list = () => monitor.list(selected.instanceId)
  const deliver = (message) => selected.deliver(message)

  function press(type, more, text) {
    const payload = { type, ...more }
    deliver({ type: 'DISPATCH', payload, state: text ?? monitor.dispatch(selected.instanceId, payload) })
  }

  globalThis.__REDUX_DEVTOOLS_EXTENSION__ = {
    connect(config) {
      instances.push((selected = connect(config, instances.length + 1, monitor)))
      return selected.connection
    },
  }

  const panel = {
    get config() {
      return selected?.config
    },
    get steps() {
      const { stagedActionIds, actionsById, computedStates } = list()
      return stagedActionIds.map((id, index) => ({
        type: actionsById[id].action.type,
        state: computedStates[index].state,
      }))
    },
    /** The index of the step that the slider stands on. */
    get position() {
      return list().currentStateIndex
    },
    get showsPaused() {
      return Boolean(list().isPaused)
    },
    features: () => monitor.features(selected.instanceId),
    notice: monitor.notice,
    isConnected: () => selected.isConnected(),
    types: () => panel.steps.map(({ type }) => type),
    select: (index) => void (selected = instances[index]),
    deliver,
    press,
    /** A step's Jump button, or the slider if `type` is JUMP_TO_STATE. */
    jump: (index, type = 'JUMP_TO_ACTION') =>
      press(type, type === 'JUMP_TO_STATE' ? { index } : { actionId: list().stagedActionIds[index] }),
    skip: (index) => press('TOGGLE_ACTION', { id: list().stagedActionIds[index] }),
    rollback: () => press('ROLLBACK'),
    pause: (status) => press('PAUSE_RECORDING', { status }),
    export: () => monitor.export(selected.instanceId),
    import: (text) =>
      deliver({ type: 'DISPATCH', payload: { type: 'IMPORT_STATE', nextLiftedState: jsan.parse(text) } }),
  }
  return panel
}
