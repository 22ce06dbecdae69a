import { getServerValue } from '@rx-facade/js'
import type { LitElement } from 'lit'
import { AsyncDirective, directive, PartType, type DirectiveResult, type Part } from 'lit/async-directive.js'
import { clearPart, setCommittedValue } from 'lit/directive-helpers.js'
import { noChange, nothing } from 'lit/html.js'
import { isObservable, type Observable, type Subscription } from 'rxjs'
import { subscribeAndReport } from '../core/scope/subscribe-and-report'
import { isState } from '../shared/is-state'
import { refuseNativeObservable } from '../shared/native-observable'
import { adoptMarkup, correctAttribute, draftValue, followHost, isDraft, isHydrating } from './hydration'
import { ensureDisconnection } from './internals'
import { peek, rendersOnce, type Source } from './values'

class ObserveDirective extends AsyncDirective {
  private part!: Part
  private source$: Source
  /** Stays in place once the source has ended, so that it is not run again. */
  private subscription?: Subscription
  private placeholder: unknown
  private latest?: { value: unknown }
  /** What Lit was last given. */
  private shown: unknown
  /** From hydration until the binding has caught up with its source. */
  private hasServerMarkup = false

  /** Only a server calls this. It never disconnects a directive, so nothing may stay subscribed. */
  render(source$: Source, placeholder?: unknown): unknown {
    return peek(source$, placeholder)
  }

  override update(part: Part, [source$, placeholder]: Parameters<this['render']>): unknown {
    if (isDraft(part)) return draftValue(part, source$, placeholder)
    const isNew = !this.part
    this.part = part
    let replaced: Subscription | undefined
    if (source$ !== this.source$) {
      // A state ends after the next has started, so that an inline select() does not restart a source behind both.
      if (isState(source$) && isState(this.source$)) {
        replaced = this.subscription
        this.subscription = undefined
      }
      this.stop()
      this.source$ = source$
      this.latest = undefined
    }
    this.placeholder = placeholder
    this.start()
    replaced?.unsubscribe()
    if (!isNew) return this.take()

    ensureDisconnection(this)
    followHost(part)
    if (isHydrating(part)) return this.hydrate()
    if (part.type === PartType.CHILD) {
      // Lit's record of the content cannot be relied on: `asyncAppend` keeps none.
      clearPart(part)
      setCommittedValue(part, nothing)
    }
    return this.take()
  }

  protected override disconnected(): void {
    const pause = (): void => {
      if (!this.isConnected && !this.subscription?.closed) this.stop()
    }
    // A move reconnects within the microtask, and so does not repeat a request.
    if (this.isInPlace) void Promise.resolve().then(pause)
    else pause()
  }

  protected override reconnected(): void {
    this.start()
    if (this.latest) this.show()
  }

  private get current(): unknown {
    return this.latest ? this.latest.value : this.placeholder
  }

  /** False for an item that `repeat` has removed, which is disconnected only a microtask later. */
  private get isInPlace(): boolean {
    return this.part.type !== PartType.CHILD || !!this.part.startNode!.parentNode
  }

  private start(): void {
    const { source$ } = this
    if (!source$ || this.subscription || !this.isConnected) return
    let isStarted = false
    const next = (value: unknown): void => {
      if (source$ !== this.source$) return
      this.latest = { value }
      if (isStarted && !this.mustWait()) this.show()
    }
    // Not through a scope, whose other methods would be downloaded too.
    this.subscription = subscribeAndReport(source$, { next })
    isStarted = true
  }

  private stop(): void {
    const { subscription } = this
    this.subscription = undefined
    subscription?.unsubscribe()
  }

  /** The value to hand to Lit. */
  private take(): unknown {
    const { current } = this
    if (current === this.shown && this.part.type === PartType.CHILD && rendersOnce(current)) return noChange
    return (this.shown = current)
  }

  private show(): void {
    this.leaveServerMarkup()
    if (this.isConnected && this.isInPlace) this.setValue(this.take())
  }

  private hydrate(): unknown {
    const { part, source$ } = this
    const isKnown = isState(source$) && !!this.latest
    const value = isKnown ? peek(source$, this.placeholder, getServerValue) : this.current
    this.hasServerMarkup = true
    void Promise.resolve().then(() => {
      this.leaveServerMarkup()
      if (this.current !== this.shown) this.show()
    })
    return (this.shown = part.type === PartType.CHILD ? adoptMarkup(part, value, isKnown) : value)
  }

  /** Whether Lit has yet to hydrate this binding, or the element that it passes a value to. */
  private mustWait(): boolean {
    if (!this.hasServerMarkup) return false
    return (
      isHydrating(this.part) || (this.part as { element?: Partial<LitElement> }).element?.hasUpdated === false
    )
  }

  private leaveServerMarkup(): void {
    if (this.hasServerMarkup) correctAttribute(this.part)
    this.hasServerMarkup = false
  }
}

const observeDirective = /* @__PURE__ */ directive(ObserveDirective)

/**
 * Shows the latest value of `source$` in one binding, without rendering the host again. Shows `placeholder` until
 * the first value, and while there is no source. Subscribes only while the binding is connected. A failure is
 * reported, and the last value stays. A server renders the value that the source has at once. It unsubscribes when
 * something else takes its place in the binding; `noChange` leaves it running.
 *
 * @example
 * html`<p>${observe(user$, 'Loading')}</p>`
 */
export function observe(
  source$: Observable<unknown> | null | undefined,
  placeholder?: unknown,
): DirectiveResult {
  if (source$ != null && !isObservable(source$)) {
    refuseNativeObservable(source$, 'observe()')
    throw new TypeError(`observe() needs an Observable, but got ${typeof source$}. Pass a state or a stream.`)
  }
  return observeDirective(source$, placeholder)
}
