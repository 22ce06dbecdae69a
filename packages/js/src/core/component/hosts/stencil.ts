import type { HostKind, Lifetime } from '../lifetime'
import { followClass } from './class'
import { flushMoves, followMoves, type Moves } from './dom-watcher'
import { noticeArrival, observerOf } from './dom'
import { reportLeak } from './report-leak'
import * as stencil from './stencil-internals'

const DESTROY = 'disconnectedCallback'

/** Stencil's server removes nothing. It ends a render with this event, and then empties the document. */
function endWithRender({ defaultView, body }: Document, lifetime: Lifetime): void {
  if (defaultView && body.firstChild)
    defaultView.addEventListener('DOMContentLoaded', () => lifetime.destroy())
  else lifetime.destroy()
}

/** A component of Stencil's lazy build: a class with hooks, which stands apart from its element. */
export function followLazyStencil(host: object, lifetime: Lifetime, connectName?: string): HostKind {
  const declaresHooks = DESTROY in host && (!connectName || connectName in host)
  let ref: stencil.HostRef | undefined
  let element: Element | undefined
  let moves: Moves | undefined

  // Class fields and base classes come before Stencil's part of the constructor, so this may take two tries.
  function findElement(): void {
    if (ref) return
    ref = stencil.askHostRef(host)
    const callsEveryHook = !!ref
    ref ||= stencil.overhearHostRef(host)
    element = ref && stencil.elementOf(ref)
    if (!element) return
    if (stencil.isOnServer(element)) endWithRender(element.ownerDocument, lifetime)
    else if (!callsEveryHook && !declaresHooks && observerOf(element)) moves = followMoves(element, lifetime)
  }

  findElement()
  const isConstructing = (): boolean => (ref ? stencil.isConstructing(ref) : !!stencil.firstMember(host))
  const hooks = followClass(host, lifetime, DESTROY, connectName, isConstructing)
  if (!ref) {
    lifetime.whenConstructed(() => {
      findElement()
      if (!ref && !declaresHooks)
        reportLeak(host, lifetime, `Declare connectedCallback and ${DESTROY} on it.`)
    })
  }

  return {
    refresh() {
      findElement()
      hooks.refresh()
      if (!moves) return
      flushMoves()
      // Stencil may call the connect hook without having called the other.
      if (lifetime.phase !== 'new') noticeArrival(element!, lifetime)
    },
    // A watched element may come back without a call of its connect hook.
    isAttached: () => element?.isConnected !== false && (!!moves || hooks.isAttached?.() !== false),
    track: (isNeeded) => moves?.track(isNeeded),
    deliver: (work) => (lifetime.phase === 'new' ? stencil.keepWrites(ref, work) : work()),
  }
}
