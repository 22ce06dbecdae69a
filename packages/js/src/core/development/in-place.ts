// Finds values that were changed in place, by comparing them with a snapshot at each read and write.
import { isInspectable, keysOf, readField } from '../../shared/development/reflect'
import { formatKey, topOf, unwatched, warnAbout, type Place } from '../../shared/development/states'
import { pageWide } from '../../shared/page-wide'
import { graph } from '../state/graph'
import { Allowance } from './allowance'
import { ROWS } from './contents'
import { Snapshot, type Findings, type Inspection, type Reach } from './snapshot'

/** Cheap enough for every write. For most states, this is all of them. */
const TOP: Reach = { perObject: 32, inAll: 200 }
/** Fits in a frame, even for a write, which walks both the old value and the new. */
const DEEP: Reach = { perObject: 500, inAll: 4000 }
/** How many fields one kind of work may read before it is rationed. */
const BURST = 1_000_000
/** The same for a large value. One edit can set off many reads, whose checks must not add up to a stall. */
const LARGE_BURST = 2 * DEEP.inAll
/** A read of a longer chain of selections goes unchecked, so that its cost does not grow with the chain. */
const MOST_STEPS = 32
/** What it costs to start a selection's snapshot, in fields. */
const SNAPSHOT_COST = 100

type Occasion = 'read' | 'write' | 'idle write'

function formatPath(path: unknown[]): string {
  return path
    .map((key) => (key === ROWS ? `.${ROWS}` : formatKey(key)))
    .join('')
    .replace(/^\./, '')
}

class Watch {
  private readonly top = new Snapshot(TOP)
  private deep?: Snapshot
  /** Set while the value is too large for the deep snapshot to take in all of it. */
  private isLarge = false
  private readonly allowances: { [work: string]: Allowance } = {}
  /** The selection that was read last, until a write. A weak reference, because one that nobody holds must be collected. */
  private lastSelection?: WeakRef<Place>

  constructor(private readonly root: Place) {
    this.inspect('write', root.value)
  }

  /** Each kind of work has an allowance of its own, so that many reads leave enough for the next write. */
  private spend(name: string, work: () => number, burst = BURST): void {
    ;(this.allowances[name] ||= new Allowance(burst)).spend(work)
  }

  private report(cell: Place, findings: Findings): Findings {
    if (!findings.path || !watches.delete(this.root)) return findings
    const where = formatPath(findings.path)
    warnAbout(
      cell,
      'in place',
      (name) =>
        `The value of ${name} was changed in place${where && `, at ${where}`}, so its subscribers were not told. ` +
        'Write a changed copy instead, as in update(({ list }) => ({ list: [...list, item] })). ' +
        "Bind a form field to one key, with nest('key').",
    )
    return findings
  }

  /** Returns the cost of the part that is done every time. */
  inspect(occasion: Occasion, value: unknown, inspection?: Inspection): number {
    const { cost, isComplete, path } = this.report(this.root, this.top.inspect(value, inspection))
    if (isComplete || path) {
      this.deep = undefined
      this.isLarge = false
    } else {
      const check = (): number => {
        const findings = (this.deep ||= new Snapshot(DEEP)).inspect(value, inspection)
        this.isLarge = !findings.isComplete
        return this.report(this.root, findings).cost
      }
      if (this.isLarge) this.spend(`large ${occasion}`, check, LARGE_BURST)
      else this.spend(occasion, check)
    }
    const selection = this.lastSelection?.deref()
    if (occasion === 'write') this.lastSelection = undefined
    return selection ? cost + this.inspectSelection(selection) : cost
  }

  inspectSelection(cell: Place): number {
    const snapshot = selections.get(cell)
    return snapshot ? this.report(cell, snapshot.inspect(cell.value)).cost : 0
  }

  read(cell: Place): void {
    this.spend('top', () => this.inspect('read', this.root.value))
    this.show(cell)
  }

  /**
   * What a selector has built is no part of the root's value, and needs a snapshot of its own.
   * So does a key of a large value, which the root's snapshots may not reach.
   */
  show(cell: Place): void {
    if (!isInspectable(cell.value) || cell.value instanceof graph.Failure) return
    if (!isComputed(cell) && !(this.isLarge && cell.sources.length)) return
    this.spend('selections', () => {
      const isNew = !selections.has(cell)
      if (isNew) selections.set(cell, new Snapshot(TOP))
      if (typeof WeakRef === 'function') this.lastSelection = new WeakRef(cell)
      return this.inspectSelection(cell) + (isNew ? SNAPSHOT_COST : 0)
    })
  }
}

const watches = /* @__PURE__ */ pageWide('watches', /* @__PURE__ */ new WeakMap<Place, Watch>())
const selections = /* @__PURE__ */ pageWide('selections', /* @__PURE__ */ new WeakMap<Place, Snapshot>())

/** Whether a selector made the cell's value, or the value that it is a key of. */
function isComputed(start: Place): boolean {
  let cell = start
  while (!cell.compute && cell.sources[0]) cell = cell.sources[0]
  return !!cell.compute && !unwatched.has(cell)
}

function watchOf(cell: Place): Watch | undefined {
  const root = topOf(cell, MOST_STEPS)
  return unwatched.has(root) ? undefined : watches.get(root)
}

export function watchInPlace(root: Place): void {
  watches.set(root, new Watch(root))
}

export function checkRead(cell: Place): void {
  watchOf(cell)?.read(cell)
}

/** Before a cell's listeners hear its value. */
export function noteShown(cell: Place): void {
  if (cell.sources.length && typeof cell.value === 'object') watchOf(cell)?.show(cell)
}

/** Before a selection's value is replaced. Without users, that may be long after its objects left the state. */
export function checkLeaving(cell: Place & { users: number }): void {
  if (!selections.has(cell)) return
  if (cell.users) watchOf(cell)?.inspectSelection(cell)
  selections.delete(cell)
}

export function checkWrite(cell: Place, next: unknown): void {
  if (!cell.sources.length) watchOf(cell)?.inspect('write', next, { replaced: cell.value })
}

/** For a write that changes nothing. An instance that it patched, or gave alone, was meant to be news. */
export function checkIdleWrite(cell: Place, given: unknown): void {
  const watch = watchOf(cell)
  if (!watch) return
  const [key, ...others] = keysOf(given)
  const suspects = [given, cell.value]
  if (key && !others.length) suspects.push(readField(given as object, key))
  watch.inspect('idle write', topOf(cell).value, { suspects })
}
