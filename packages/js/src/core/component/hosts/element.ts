import type { HostKind, Lifetime } from '../lifetime'
import { hidesUpgrades, noticeArrival } from './dom'
import { flushMoves, followMoves } from './dom-watcher'
import { isStencilElement } from './stencil-internals'
import { wrapHook } from './wrap-hook'

/**
 * A plain custom element, or one of Stencil's `dist-custom-elements`. The browser took its callbacks when it was
 * defined, so only the DOM can tell where it is.
 */
export function followElement(element: Element, lifetime: Lifetime): HostKind {
  const moves = followMoves(element, lifetime)

  function refresh(): void {
    flushMoves()
    // With nothing to watch for, it may have moved unseen.
    if (!moves.isWatched && lifetime.phase === 'attached') lifetime.leave()
    noticeArrival(element, lifetime)
  }

  // For a test that calls the hook by hand.
  if (!lifetime.resumes) wrapHook(element, 'disconnectedCallback', () => lifetime.end())
  // So that the first render has its values, wherever the element was put.
  if (isStencilElement(element)) {
    wrapHook(
      element,
      'componentWillLoad',
      () => {},
      () => lifetime.settle(),
    )
  }
  return {
    refresh,
    isAttached: () => element.isConnected,
    track: moves.track,
    hidesConstructor: hidesUpgrades(element),
  }
}
