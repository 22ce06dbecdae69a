/** Is told that an element may have been inserted, moved or removed; `isOver` if its hooks have run by now. */
export type MoveListener = (isOver?: boolean) => void

const listeners = /* @__PURE__ */ new WeakMap<Node, Set<MoveListener>>()
/** Shadow roots by their hosts, which closed ones are not reachable from. */
const shadowRoots = /* @__PURE__ */ new WeakMap<Node, ShadowRoot>()
let observedRoots: WeakSet<Node>
let mutations: MutationObserver | undefined
let appearances: IntersectionObserver | undefined
let collected: FinalizationRegistry<void> | undefined
let watchedCount = 0

function notify(records: MutationRecord[], isOver?: boolean): void {
  const nodes = new Set<Node | null | undefined>()
  const add = (node?: Node | null): unknown => nodes.add(node)
  for (const record of records) {
    record.removedNodes.forEach(add)
    record.addedNodes.forEach(add)
  }
  // A Set visits what is added to it meanwhile, and each node once.
  for (const node of nodes as Set<Element | undefined>) {
    if (!node) continue
    add(node.shadowRoot || shadowRoots.get(node))
    for (let child = node.firstElementChild; child; child = child.nextElementSibling) add(child)
  }
  // Only now, because a listener may change the tree.
  for (const node of nodes) listeners.get(node!)?.forEach((listener) => listener(isOver))
}

function observeRoot(root: Node): void {
  // Observing a root again would lose sight of the subtrees that have just left it.
  if (observedRoots.has(root)) return
  observedRoots.add(root)
  mutations!.observe(root, { childList: true, subtree: true })
}

function forgetOne(): void {
  if (!--watchedCount) mutations!.disconnect()
}

/** Acts now on the DOM changes that would otherwise be delivered in a microtask. */
export function flushMoves(): void {
  if (mutations) notify(mutations.takeRecords())
}

/** Watches the roots above `element`, without keeping it alive. Call it again when the element has moved. */
export function watch(element: Element, listener: MoveListener): void {
  if (!mutations) {
    mutations = new MutationObserver((records) => notify(records, true))
    if (typeof FinalizationRegistry === 'function') collected = new FinalizationRegistry(forgetOne)
    if (typeof IntersectionObserver === 'function') {
      appearances = new IntersectionObserver((entries) => {
        for (const { target } of entries) listeners.get(target)?.forEach((each) => each(true))
      })
    }
  }
  const own = listeners.get(element) || new Set()
  if (!own.has(listener)) {
    listeners.set(element, own.add(listener))
    collected?.register(listener, undefined, listener)
    if (!watchedCount++) observedRoots = new WeakSet()
  }
  observeRoot(element.ownerDocument)
  // The node type, because a detached link is a root too, and has a `host`.
  for (let node = element, root; (root = node.getRootNode() as ShadowRoot).nodeType === 11 && root.host;) {
    observeRoot(root)
    shadowRoots.set((node = root.host), root)
  }
  // An insertion into a shadow root that nobody watches makes no record. Coming into view gives it away.
  appearances?.[element.isConnected ? 'unobserve' : 'observe'](element)
}

export function unwatch(element: Element, listener: MoveListener): void {
  const own = listeners.get(element)
  if (!own?.delete(listener)) return
  if (!own.size) appearances?.unobserve(element)
  collected?.unregister(listener)
  forgetOne()
}
