import { BehaviorSubject, combineLatest, distinctUntilChanged, map } from 'rxjs'

/** Derivations as plain RxJS. A single source needs no combineLatest, and is faster without. */
export const rxjsGraph = {
  source: (value) => new BehaviorSubject(value),
  write: (source, value) => source.next(value),
  map: (source, project) => source.pipe(map(project), distinctUntilChanged()),
  combine: (sources, project) =>
    combineLatest(sources).pipe(
      map((values) => project(...values)),
      distinctUntilChanged(),
    ),
  subscribe: (source, callback) => source.subscribe(callback),
}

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
