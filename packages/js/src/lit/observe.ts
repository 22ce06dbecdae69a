import { createScope } from '@rx-facade/js'
import { AsyncDirective, directive, type DirectiveResult } from 'lit/async-directive.js'
import { isObservable, type Observable, type Subscription } from 'rxjs'

class ObserveDirective extends AsyncDirective {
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
