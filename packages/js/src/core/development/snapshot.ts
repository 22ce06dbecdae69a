import { contentsOf, findDifference, type Contents } from './contents'

/** How much of a value a snapshot takes in, in fields. */
export interface Reach {
  perObject: number
  inAll: number
}

export interface Inspection {
  /** The value that has just been replaced, whose objects are compared one last time. */
  replaced?: unknown
  /** The instances of classes with methods that are to be compared too. */
  suspects?: unknown[]
}

export interface Findings {
  /** How many fields were read. */
  cost: number
  isComplete: boolean
  /** The keys that lead to what was changed. */
  path?: unknown[]
}

interface Visit {
  object: object
  parent?: Visit
  key?: unknown
  /** The instance with methods that holds the object. */
  instance?: object
}

/** What it costs to visit an object, in fields. */
const OBJECT_COST = 2
/** Listing a key is cheaper than reading a field. */
const KEY_COST = 0.25

function pathTo(visit: Visit, last: unknown[]): unknown[] {
  const path = []
  for (let each = visit; each.parent; each = each.parent) path.push(each.key)
  return [...path.reverse(), ...last]
}

/**
 * The objects that a walk is yet to visit. An object waits one turn longer than its parent, and one more for each
 * sibling between it and the nearer end. So lists share a walk that is cut short, and a row is seen with what it holds.
 */
class Agenda {
  private readonly turns: Visit[][] = []
  private turn = 0

  add(siblings: Visit[]): void {
    siblings.forEach((visit, index) => {
      const wait = 1 + Math.min(index, siblings.length - 1 - index)
      ;(this.turns[this.turn + wait] ||= []).push(visit)
    })
  }

  take(): Visit | undefined {
    while (this.turn < this.turns.length && !this.turns[this.turn]?.length) this.turn++
    return this.turns[this.turn]?.pop()
  }
}

/** What each object of a value held when it was last seen. It keeps none of them alive. */
export class Snapshot {
  private readonly records = new WeakMap<object, { contents: Contents; pass: number }>()
  private pass = 0

  constructor(private readonly reach: Reach) {}

  /** Compares the objects that the last pass saw too, and records the others. */
  inspect(value: unknown, { replaced, suspects }: Inspection = {}): Findings {
    const findings: Findings = { cost: 1, isComplete: true }
    this.pass++
    this.walk(value, findings, { replaced, suspects })
    if (!findings.path) {
      const leaving: Findings = { cost: 0, isComplete: true }
      this.walk(replaced, leaving, {}, true)
      findings.cost += leaving.cost
      findings.path = leaving.path
    }
    return findings
  }

  private walk(
    start: unknown,
    findings: Findings,
    { replaced, suspects }: Inspection,
    isLeaving = false,
  ): void {
    const { records, pass, reach } = this
    const agenda = new Agenda()
    if (typeof start === 'object' && start) agenda.add([{ object: start }])
    for (let next; (next = agenda.take());) {
      const visit = next
      if (findings.cost > reach.inAll) return void (findings.isComplete = false)
      const { object } = visit
      const record = records.get(object)
      // An object that has been out of the value was free to change meanwhile.
      const before = record?.pass === pass - 1 ? record.contents : undefined
      if (record?.pass === pass || (isLeaving && !before)) continue
      const now = contentsOf(object, reach.perObject)
      if (!now || (now.hasMethods && visit.instance)) continue
      findings.cost += OBJECT_COST + now.values.length + (now.listed ?? 0) * KEY_COST
      if (now.size > now.values.length) findings.isComplete = false

      const instance = now.hasMethods ? object : visit.instance
      const difference = before && findDifference(before, now)
      if (difference && (!instance || suspects?.includes(instance)))
        return void (findings.path = pathTo(visit, difference))
      if (isLeaving) records.delete(object)
      // A change in an instance stays on record until a write has been announced.
      else if (before && !(difference && replaced)) record!.pass = pass
      else records.set(object, { contents: now, pass })

      const children: Visit[] = []
      now.values.forEach((value, index) => {
        if (typeof value !== 'object' || !value) return
        children.push({ object: value, parent: visit, key: now.keys ? now.keys[index] : index, instance })
      })
      agenda.add(children)
    }
  }
}
