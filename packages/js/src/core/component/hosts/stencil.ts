import type { Lifetime } from '../lifetime'
import { ClassHost } from './class'
import { noticeArrival, observerOf } from './dom'
import { flushMoves, followMoves, type Moves } from './dom-watcher'
import { reportLeak } from './report-leak'
import * as stencil from './stencil-internals'

const DESTROY = 'disconnectedCallback'

/** Stencil's server removes nothing. It ends a render with this event, and then empties the document. */
function endWithRender({ defaultView, body }: Document, destroy: () => void): void {
  if (defaultView && body.firstChild) defaultView.addEventListener('DOMContentLoaded', destroy)
  else destroy()
}

/** A component of Stencil's lazy build: a class with hooks, which stands apart from its element. */
export class LazyStencilHost extends ClassHost {
  private readonly declaresHooks: boolean
  private ref?: stencil.HostRef = undefined
  private element?: Element = undefined
  /** Set where Stencil may not call the hooks: before 4.27.1, it calls only those that a component declares. */
  private moves?: Moves = undefined

  constructor(host: object, lifetime: Lifetime, connectName?: string) {
    super(host, lifetime, DESTROY, connectName)
    this.runsUntilDestroyed = false
    // As methods: Stencil does not count a hook that is a field.
    const methods: object = Object.getPrototypeOf(host)
    this.declaresHooks = DESTROY in methods && (!connectName || connectName in methods)
  }

  override follow(): this {
    super.follow()
    if (this.ref) return this
    // Class fields and base classes come before Stencil's part of the constructor.
    this.lifetime.whenConstructed(() => {
      this.findElement()
      if (this.ref || this.declaresHooks) return
      reportLeak(this.host, this.lifetime, `Declare connectedCallback and ${DESTROY} on it.`)
    })
    return this
  }

  override refresh(): void {
    this.findElement()
    super.refresh()
    if (!this.moves) return
    flushMoves()
    if (this.lifetime.phase !== 'new') noticeArrival(this.element!, this.lifetime)
  }

  override isAttached(): boolean {
    return (!!this.moves || super.isAttached()) && this.element?.isConnected !== false
  }

  track(isNeeded: boolean): void {
    this.moves?.track(isNeeded)
  }

  deliver(work: () => void): void {
    stencil.keepWrites(this.ref, work)
  }

  protected override isConstructing(): boolean {
    return this.ref ? stencil.isConstructing(this.ref) : !!stencil.firstMember(this.host)
  }

  private findElement(): void {
    if (this.ref) return
    const asked = stencil.askHostRef(this.host)
    this.ref = asked || stencil.overhearHostRef(this.host)
    const element = (this.element = this.ref && stencil.elementOf(this.ref))
    if (!element) return
    const destroy = (): void => this.lifetime.destroy()
    stencil.onHotUpdate(this.host, this.ref!, element, destroy)
    if (stencil.isOnServer(element)) endWithRender(element.ownerDocument, destroy)
    else if (!asked && !this.declaresHooks && observerOf(element))
      this.moves = followMoves(element, this.lifetime)
  }
}
