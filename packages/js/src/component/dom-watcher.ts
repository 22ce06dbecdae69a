/** Is told when an element may have been inserted, moved or removed. */
export interface DomListener {
  leave(): void
  notice(): void
  settle(): void
}

const listeners = /* @__PURE__ */ new WeakMap<Node, Set<DomListener>>()
/** Shadow roots by their hosts, which closed ones are not reachable from. */
const shadowRoots = /* @__PURE__ */ new WeakMap<Node, ShadowRoot>()
let observedRoots: WeakSet<Node> | undefined
let mutations: MutationObserver | undefined
let appearances: IntersectionObserver | undefined
let collected: FinalizationRegistry<undefined> | undefined
let watchedCount = 0

function listenersUnder(records: MutationRecord[], list: 'addedNodes' | 'removedNodes'): Set<DomListener> {
  const found = new Set<DomListener>()
  const nodes = new Set<Node>()
  for (const record of records) record[list].forEach((node) => nodes.add(node))
  // A Set visits what is added to it meanwhile, and each node once.
  nodes.forEach((node) => {
    listeners.get(node)?.forEach((listener) => found.add(listener))
    const shadowRoot = (node as Element).shadowRoot || shadowRoots.get(node)
    if (shadowRoot) nodes.add(shadowRoot)
    for (let child = (node as Element).firstElementChild; child; child = child.nextElementSibling) {
      nodes.add(child)
    }
  })
  return found
}

function handle(records: MutationRecord[], then: 'notice' | 'settle'): void {
  const removed = listenersUnder(records, 'removedNodes')
  const added = listenersUnder(records, 'addedNodes')
  removed.forEach((listener) => added.add(listener) && listener.leave())
  added.forEach((listener) => listener[then]())
}

function forgetOne(): void {
  if (--watchedCount) return
  mutations?.disconnect()
  mutations = observedRoots = undefined
}

function observeRoot(root: Node): void {
  if ((observedRoots ??= new WeakSet()).has(root)) return
  observedRoots.add(root)
  mutations ??= new MutationObserver((records) => handle(records, 'settle'))
  mutations.observe(root, { childList: true, subtree: true })
}

/** Acts now on the DOM changes that would otherwise be delivered in a microtask. */
export function flushDomChanges(): void {
  const records = mutations?.takeRecords()
  if (records?.length) handle(records, 'notice')
}

/** Watches the roots above `element`, without keeping it alive. Call it again when the element has moved. */
export function watchElement(element: Element, listener: DomListener): void {
  const own = listeners.get(element) ?? new Set()
  if (!own.has(listener)) {
    listeners.set(element, own.add(listener))
    watchedCount++
    if (typeof FinalizationRegistry === 'function') collected ??= new FinalizationRegistry(forgetOne)
    collected?.register(listener, undefined, listener)
  }
  observeRoot(element.ownerDocument)
  for (let root = element.getRootNode(); root.nodeType === 11;) {
    const { host } = root as ShadowRoot
    if (!host) break
    observeRoot(root)
    shadowRoots.set(host, root as ShadowRoot)
    root = host.getRootNode()
  }

  // An insertion into a shadow root that nobody watches makes no record. Coming into view gives it away.
  if (element.isConnected) appearances?.unobserve(element)
  else if (typeof IntersectionObserver === 'function') {
    appearances ??= new IntersectionObserver((entries) => {
      for (const { target } of entries) listeners.get(target)?.forEach((each) => each.settle())
    })
    appearances.observe(element)
  }
}

export function unwatchElement(element: Element, listener: DomListener): void {
  const own = listeners.get(element)
  if (!own?.delete(listener)) return
  if (!own.size) appearances?.unobserve(element)
  collected?.unregister(listener)
  forgetOne()
}
