import { BehaviorSubject, combineLatest, distinctUntilChanged, map } from 'rxjs'

/** Derivations in plain RxJS, which the RxJS peers leave them to. A single source needs no combineLatest, and is faster without. */
const graph = {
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

export default { graph }
