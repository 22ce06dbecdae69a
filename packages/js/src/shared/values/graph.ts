import { isObject, isPlainObject } from '../objects'
import { idOf, nameOfItem } from './align'
import type { Contents } from './contents'
import { partsOf } from './parts'

/** Null for a name that several nodes bear. */
type NodesByName = Map<string, object | null>

/** Helps one merge of values with cycles. It knows a node by its id, or else by what it holds apart from the graph. */
export class Graph {
  /** What each side's nodes became. What only one side added still refers to that side's own. */
  readonly successors = new Map<unknown, unknown>()
  private nodes?: NodesByName[]

  constructor(
    private readonly versions: unknown[],
    private readonly contents: Contents,
  ) {}

  has(value: unknown): boolean {
    return this.contents.hasCycle(value)
  }

  setSuccessor(nodes: unknown[], result: object): void {
    for (const node of nodes) if (!this.successors.has(node)) this.successors.set(node, result)
  }

  /** Nodes that cannot be told apart could else be merged in every pairing. */
  findSuccessor(winner: unknown, other: unknown): unknown {
    return this.successors.has(other) && this.successors.get(winner)
  }

  /**
   * A field that differs may hold an edited node, or refer to another one. If a side did the second, this gives that
   * node in each version, or in this side's alone where a version lacks it.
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
    return isPlainObject(value) && this.has(value) ? nameOfItem(value, this.contents) : undefined
  }

  private collect(root: unknown): NodesByName {
    const nodes: NodesByName = new Map()
    const found = new Set([root])
    for (const value of found) {
      if (!isObject(value) || !this.has(value)) continue
      const name = this.nameOf(value)
      if (name) nodes.set(name, nodes.has(name) ? null : value)
      for (const part of partsOf(value)) found.add(part)
    }
    return nodes
  }
}
