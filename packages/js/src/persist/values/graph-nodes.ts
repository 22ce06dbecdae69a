// In a graph, a field that differs may hold an edited node, or refer to another one. Taking the second for the first
// would merge strangers with each other, and all their neighbours too.
import { isPlainObject } from '../../shared/objects'
import type { Contents } from './contents'
import { idOf, nameOfItem } from './entries'
import { isObject, kindOf, partsOf } from './parts'

/** Null for a name that several nodes bear. */
type NodesByName = Map<string, object | null>

/** Knows the nodes of base, winner and other by their ids, or else by what they hold apart from the graph. */
export class GraphNodes {
  private nodes?: NodesByName[]

  constructor(
    private readonly versions: unknown[],
    private readonly contents: Contents,
  ) {}

  /**
   * If a side made this field refer to another node: that node in each version, or in this side's alone where a
   * version lacks it.
   */
  findNewTarget(fields: unknown[]): unknown[] | undefined {
    const [oldName, ...names] = fields.map((field) => this.nameOf(field))
    if (!oldName) return
    for (const [index, name] of names.entries()) {
      if (!name || name === oldName) continue
      this.nodes ??= this.versions.map((version) => this.collect(version))
      const targets = this.nodes.map((nodes) => nodes.get(name))
      const field = fields[index + 1]
      if (targets.every(Boolean)) return targets
      if (idOf(field) !== undefined || (targets[0] && targets[index + 1])) return [field]
    }
  }

  private nameOf(value: unknown): string | undefined {
    return isPlainObject(value) && this.contents.hasCycle(value)
      ? nameOfItem(value, this.contents)
      : undefined
  }

  private collect(root: unknown): NodesByName {
    const nodes: NodesByName = new Map()
    const found = new Set([root])
    for (const value of found) {
      if (!isObject(value) || !this.contents.hasCycle(value)) continue
      const name = this.nameOf(value)
      if (name) nodes.set(name, nodes.has(name) ? null : value)
      for (const part of partsOf(value, kindOf(value))) found.add(part)
    }
    return nodes
  }
}
