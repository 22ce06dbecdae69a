import rxjsMap from './rxjs-map.mjs'

const { graph } = rxjsMap

/** Every derivation through combineLatest, also one with a single source. */
export default { graph: { ...graph, map: (source, project) => graph.combine([source], project) } }
