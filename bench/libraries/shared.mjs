/** The same component for the two libraries that have `initComponentUtil`. */
export const componentWith =
  ({ createState, initComponentUtil }) =>
  (count, hear) => {
    const componentUtil = initComponentUtil({ componentDestroyHandlerName: 'disconnectedCallback' })
    const states = Array.from({ length: count }, () => createState({ n: 0 }))
    class Component {
      componentWillLoad() {
        const component = componentUtil(this)
        for (const state of states) component.subscribe(state.asObservable(), (value) => hear(value))
      }
      disconnectedCallback() {}
    }
    return { Component, writeAll: (patch) => states.forEach((state) => state.update(patch)) }
  }
