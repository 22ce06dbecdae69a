// One MutationObserver for all hosts. It holds them weakly, and disconnects when none needs it.
import type { Lifetime } from '../lifetime'
import { observerOf } from './dom'

/** The lifetimes that follow an element. It is not kept alive by being watched. */
const followers = /* @__PURE__ */ new WeakMap<Node, Lifetime[]>()
/** Shadow roots by their hosts, which closed ones are not reachable from. */
const shadowRoots = /* @__PURE__ */ new WeakMap<Node, ShadowRoot>()
/** How many lifetimes wait for a removal, and how many for an insertion. */
const counts = { removal: 0, insertion: 0 }
type Awaited = keyof typeof counts

let observedRoots: WeakSet<Node>
let mutations: MutationObserver | undefined
let appearances: IntersectionObserver | undefined
let collected: FinalizationRegistry<Awaited> | undefined

/** The lifetimes in and under the nodes that the records list. */
function findFollowers(records: MutationRecord[], list: 'addedNodes' | 'removedNodes'): Lifetime[] {
  let nodes: Set<Node> | undefined
  const found: Lifetime[] = []
  for (const record of records) {
    const listed = list === 'addedNodes' ? record.addedNodes : record.removedNodes
    for (let index = 0; index < listed.length; index++) (nodes ||= new Set()).add(listed[index]!)
  }
  if (!nodes) return found
  // A Set visits what is added to it meanwhile, and each node once.
  for (const node of nodes as Set<Element>) {
    const root = node.shadowRoot || shadowRoots.get(node)
    if (root) nodes.add(root)
    for (let child = node.firstElementChild; child; child = child.nextElementSibling) nodes.add(child)
    found.push(...(followers.get(node) || []))
  }
  return found
}

/** Returns the lifetimes whose elements the records have moved. */
function noteMoves(records: MutationRecord[]): Lifetime[] {
  const removed = findFollowers(records, 'removedNodes')
  for (const lifetime of removed) lifetime.leave()
  if (!counts.insertion) return removed
  const inserted = findFollowers(records, 'addedNodes').filter(
    ({ phase }) => phase === 'new' || phase === 'away',
  )
  for (const lifetime of inserted) lifetime.leave()
  return removed.concat(inserted)
}

/** Acts now on the DOM changes that would otherwise be delivered in a microtask. */
export function flushMoves(): void {
  const records = mutations?.takeRecords()
  if (records?.length) noteMoves(records)
}

function observeRoot(root: Node): void {
  // Observing a root again would lose sight of the subtrees that have just left it.
  if (observedRoots.has(root)) return
  observedRoots.add(root)
  mutations!.observe(root, { childList: true, subtree: true })
}

/** The node type, because a detached link is a root too, and has a `host`. */
const isShadowRoot = (node: Node): node is ShadowRoot => node.nodeType === 11 && !!(node as ShadowRoot).host

function observeAbove(element: Element): void {
  if (!mutations) {
    mutations = new (observerOf(element)!)((records) => noteMoves(records).forEach((each) => each.settle()))
    observedRoots = new WeakSet()
  }
  const document = element.ownerDocument
  observeRoot(document)
  for (
    let root = element.getRootNode();
    root !== document && isShadowRoot(root);
    root = root.host.getRootNode()
  ) {
    observeRoot(root)
    shadowRoots.set(root.host, root)
  }
}

function stopAwaiting(awaited: Awaited): void {
  counts[awaited]--
  if (counts.removal || counts.insertion) return
  mutations!.disconnect()
  mutations = undefined
}

/** An insertion into a shadow root that nobody watches makes no record. Coming into view gives it away. */
function awaitAppearance(element: Element, lifetime: Lifetime): void {
  if (typeof IntersectionObserver === 'function') {
    appearances ||= new IntersectionObserver((entries) => {
      for (const { target } of entries) followers.get(target)?.forEach((each) => each.settle())
    })
    appearances.observe(element)
  }
  if (typeof FinalizationRegistry === 'function') {
    ;(collected ||= new FinalizationRegistry(stopAwaiting)).register(lifetime, 'insertion', lifetime)
  }
}

/** Tells `lifetime` when `element` is inserted, moved or removed, for as long as `track` says that is needed. */
export function followMoves(element: Element, lifetime: Lifetime): Moves {
  let awaited: Awaited | undefined
  /** The stay for which the roots above the element are observed. */
  let stay = 0
  const moves = {
    isWatched: false,
    track(isNeeded: boolean): void {
      const before = awaited
      awaited = !isNeeded ? undefined : element.isConnected ? 'removal' : 'insertion'
      moves.isWatched = isNeeded
      if (awaited === before && stay === lifetime.stay) return
      stay = lifetime.stay
      if (awaited) observeAbove(element)
      if (awaited === before) return
      if (awaited) counts[awaited]++
      if (!before) followers.set(element, [...(followers.get(element) || []), lifetime])
      else stopAwaiting(before)
      if (!awaited)
        followers.set(
          element,
          followers.get(element)!.filter((each) => each !== lifetime),
        )
      if (awaited === 'insertion') awaitAppearance(element, lifetime)
      if (before === 'insertion') {
        appearances?.unobserve(element)
        collected?.unregister(lifetime)
      }
    },
  }
  return moves
}

export interface Moves {
  isWatched: boolean
  track(isNeeded: boolean): void
}
