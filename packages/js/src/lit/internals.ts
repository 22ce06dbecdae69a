/**
 * The only use of Lit's private fields. Tested with Lit 3.0.0 and 3.3.3, in the production and development builds.
 * Lit keeps these names stable, so that directives and templates from different versions work together.
 *
 * Lit links each directive, through parts and template instances, to the root of its render, and tells it along
 * those links when it is disconnected. Some ways of dropping a binding tell nobody. This file closes those gaps,
 * on the objects above an `observe` only.
 */
import { AsyncDirective, Directive, PartType, type ChildPart, type Part } from 'lit/async-directive.js'

const PRODUCTION = { parent: '_$AM', children: '_$AN', tellDirective: '_$AO', tellPart: '_$AP' } as const
const DEVELOPMENT = {
  parent: '_$parent',
  children: '_$disconnectableChildren',
  tellDirective: '_$notifyDirectiveConnectionChanged',
  tellPart: '_$notifyConnectionChanged',
}

/** A directive, a part or a template instance. */
interface Branch {
  type?: PartType
  startNode?: Node
  element?: Element
  _$AM?: Branch
  _$AN?: Set<Branch>
  _$AO?: (isConnected: boolean) => void
  _$AP?: (isConnected: boolean, isClearing?: boolean, keptItems?: number) => void
}

const prototype = (): Branch => AsyncDirective.prototype as Branch
const names = (): typeof PRODUCTION =>
  PRODUCTION.tellDirective in prototype() ? PRODUCTION : (DEVELOPMENT as typeof PRODUCTION)

const mended = /* @__PURE__ */ new WeakSet<Branch>()

/** Disconnects all that is under `branch`, and unlinks it. An async directive's method does so for any branch. */
function drop(branch: Branch): void {
  prototype()[names().tellDirective]!.call(branch, false)
}

/** False for a new template instance, which Lit links to its part before it clears the old content. */
function isContentOf(part: Branch, child: Branch): boolean {
  const [inner] = child[names().children] ?? []
  const node = child.startNode ?? inner?.startNode ?? inner?.element
  return !(child instanceof Directive) && !!node && !!part.startNode!.parentNode?.contains(node)
}

function mendPart(part: Branch): void {
  const { children, tellPart } = names()
  const tell = part[tellPart]!
  part[tellPart] = (isConnected, isClearing, keptItems) => {
    tell.call(part, isConnected, isClearing, keptItems)
    if (!isClearing || keptItems) return
    // Lit has lost track of content that `keyed` or a list replaces, and of the items of `asyncAppend`.
    for (const child of part[children]!) if (isContentOf(part, child)) drop(child)
    // `repeat` clears an item and then takes out its marker, and does not tell a directive that is the item.
    if (part[children]!.size) void Promise.resolve().then(() => part.startNode!.parentNode || drop(part))
  }
}

/** Sees to it that `directive` is disconnected however its binding is dropped. */
export function ensureDisconnection(directive: AsyncDirective): void {
  const { parent, children, tellDirective } = names()
  // Lit unlinks whatever loses its last child, even a directive that still needs to be told.
  ;((directive as Branch)[children] ??= new Set()).add({})

  for (let above = (directive as Branch)[parent]; above && !mended.has(above); above = above[parent]) {
    mended.add(above)
    if (above.type === PartType.CHILD) mendPart(above)
    // A plain directive, such as `guard`, does not pass on that it has been replaced.
    else if (above instanceof Directive) (above as Branch)[tellDirective] ??= prototype()[tellDirective]
  }
}

/** Until its first update, an element keeps what was set before its upgrade in a Map, whose name varies. */
export function hasSavedProperty(host: object, name: PropertyKey): boolean {
  return Object.values(host).some((each) => each instanceof Map && each.get(name) !== undefined)
}

/** The child parts that hold `part`, from itself, if it is one, up to the root of its render. */
export function* enclosingParts(part: Part): Generator<ChildPart, void> {
  for (let branch = part as Branch | undefined; branch; branch = branch[names().parent]) {
    if (branch.type === PartType.CHILD) yield branch as ChildPart
  }
}
