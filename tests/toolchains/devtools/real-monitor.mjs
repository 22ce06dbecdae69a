import { nonReduxDispatch } from '@redux-devtools/app'
import {
  getActiveInstance,
  instances,
  liftedDispatch,
  notification,
  selectInstance,
  stringifyJSON,
  UPDATE_STATE,
} from '@redux-devtools/app-core'

/** The real panel's reducers and messages, in the shape of `modelMonitor`, wired as the extension wires them. */
export function realMonitor() {
  let state = {}
  const store = {
    getState: () => state,
    dispatch(action) {
      state = {
        instances: instances(state.instances, action),
        notification: notification(state.notification, action),
      }
    },
  }
  const list = (id) => state.instances.states[id]
  const options = (id) => state.instances.options[id]

  return {
    list,
    features: (id) => options(id).features,
    notice: () => state.notification?.message,
    export: (id) => stringifyJSON(list(id), options(id).serialize),
    receive: (request) =>
      store.dispatch(request.type === 'ERROR' ? request : { type: UPDATE_STATE, request, id: 'tab' }),
    dispatch(id, action) {
      store.dispatch(selectInstance(id))
      const text = nonReduxDispatch(store, 'DISPATCH', getActiveInstance(state.instances), action)
      store.dispatch(liftedDispatch(action))
      return text
    },
  }
}
