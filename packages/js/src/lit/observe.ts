import { createScope } from '@rx-facade/js'
import {
  AsyncDirective,
  Directive,
  directive,
  PartType,
  type DirectiveResult,
  type Part,
} from 'lit/async-directive.js'
import { isObservable, type Observable, type Subscription } from 'rxjs'

class FollowDirective extends AsyncDirective {
  private source$?: Observable<unknown> | null
  /** Stays in place once the source has ended, so that it is not run again. */
  private subscription?: Subscription
  private latest?: { value: unknown }
  private rendering = false

  render(source$: Observable<unknown> | null | undefined, placeholder?: unknown): unknown {
    if (source$ !== this.source$) {
      this.stop()
      this.source$ = source$
      this.latest = undefined
    }
    this.start()
    return this.latest ? this.latest.value : placeholder
  }

  protected override disconnected(): void {
    // A move reconnects before this runs, and so does not repeat a request.
    void Promise.resolve().then(() => {
      if (!this.isConnected && !this.subscription?.closed) this.stop()
    })
  }

  protected override reconnected(): void {
    this.start()
    if (this.latest) this.setValue(this.latest.value)
  }

  private start(): void {
    if (!this.source$ || this.subscription || !this.isConnected) return
    this.rendering = true
    this.subscription = createScope().subscribe(this.source$, (value) => {
      this.latest = { value }
      if (this.isConnected && !this.rendering) this.setValue(value)
    })
    this.rendering = false
  }

  private stop(): void {
    const { subscription } = this
    this.subscription = undefined
    subscription?.unsubscribe()
  }
}

const follow = /* @__PURE__ */ directive(FollowDirective)

/** `repeat` disconnects what a removed item holds, but not a directive that is the item. So go one part deeper. */
class ObserveDirective extends Directive {
  render(source$: Observable<unknown> | null | undefined, placeholder?: unknown): unknown {
    return follow(source$, placeholder)
  }

  override update(part: Part, args: Parameters<ObserveDirective['render']>): unknown {
    const result = this.render(...args)
    return part.type === PartType.CHILD ? [result] : result
  }
}

const observeDirective = /* @__PURE__ */ directive(ObserveDirective)

/**
 * Shows the latest value of `source$` in one binding, without rendering the host again. Shows `placeholder` until
 * the first value, and while there is no source. Subscribes only while the binding is connected. A failure is
 * reported, and the last value stays.
 *
 * @example
 * html`<p>${observe(user$, 'Loading')}</p>`
 */
export function observe(
  source$: Observable<unknown> | null | undefined,
  placeholder?: unknown,
): DirectiveResult {
  if (source$ != null && !isObservable(source$)) {
    throw new TypeError(`observe() needs an Observable, but got ${typeof source$}. Pass a state or a stream.`)
  }
  return observeDirective(source$, placeholder)
}
