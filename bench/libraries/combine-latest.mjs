import { rxjsGraph } from './shared.mjs'

/** Every derivation through combineLatest, also one with a single source. */
export default {
  graph: { ...rxjsGraph, map: (source, project) => rxjsGraph.combine([source], project) },
}
