import type { Observable } from 'rxjs'
import { hasProps, hasRendered, isStencilElement } from '../core/component/hosts/stencil-internals'
import { beforeEachRender } from './before-render'
import { assertComponent, whenRegistered } from './component'

const NOTHING_YET = {}

/** Stencil gives its class a setter for each `@Prop` and `@State`. That of a custom element can be extended. */
function hasSetter(prototype: object, name: PropertyKey): boolean {
  const inherited = Object.getPrototypeOf(prototype)
  const own = Object.getOwnPropertyDescriptor(prototype, name)
  return own ? !!own.set : isStencilElement(inherited) && hasSetter(inherited, name)
}

/**
 * A `@Prop` or `@State` as a stream. Emits its value once the component has its props, then each changed value just
 * before the component renders, so what is derived from it synchronously shows in that same render. A change that
 * `componentShouldUpdate` refuses comes with the next render.
 *
 * @example
 * componentUtil(this).bind({ user: fromProperty(this, 'userId').pipe(switchMap(loadUser)) })
 */
export function fromProperty<Host extends object, Name extends keyof Host>(
  host: Host,
  name: Name,
): Observable<Host[Name]> {
  assertComponent(host, 'fromProperty()')
  if (!hasSetter(Object.getPrototypeOf(host), name)) {
    throw new TypeError(`fromProperty() needs a @Prop or @State, and "${String(name)}" is neither.`)
  }
  return whenRegistered(host, 'fromProperty()', (ref, subscriber) => {
    let last: unknown = NOTHING_YET
    function emitIfChanged(): boolean {
      const value = host[name]
      if (Object.is(last, value)) return false
      subscriber.next((last = value))
      return true
    }
    subscriber.add(beforeEachRender(host, emitIfChanged))
    // React and Angular attach an element first, and set its props later in the same task.
    if (hasRendered(ref) || (hasProps(ref) && host[name] !== undefined)) emitIfChanged()
    else void Promise.resolve().then(() => hasProps(ref) && emitIfChanged())
  })
}
