import { createEvent } from '@rx-facade/js'
import type { Observable } from 'rxjs'
import { camelize, toHandlerKey, type ComponentInternalInstance, type VNode } from 'vue'

type Emits = ReturnType<typeof createEvent<unknown>>
type Props = VNode['props']

const taps = /* @__PURE__ */ new WeakMap<ComponentInternalInstance, (key: string) => Emits>()

/** Adds listeners to a copy of the props: the object may be the user's own, or shared by every render. */
function withListeners(props: Props, events: Map<string, Emits>): Props {
  const copy = { ...props }
  events.forEach(({ handler }, key) => {
    // `emit` tries the name as written before its camel-case form.
    const ownKey = Object.keys(copy).find((name) => camelize(name) === key) || key
    // Vue copies a vnode that is rendered twice, with our listener already in it.
    const own = [copy[ownKey] || []].flat().filter((listener) => listener !== handler)
    copy[key] = copy[ownKey] = [...own, handler]
  })
  return copy
}

/**
 * Vue 3 has no `$on`, and setup holds `emit` before any plugin can wrap it. But `emit` looks for listeners in
 * `component.vnode.props` on each call, so they are added to every vnode that the component is given. That
 * waits for the first read, by when Vue has taken the vnode's props: ours become neither props nor attrs.
 */
function tap(component: ComponentInternalInstance): (key: string) => Emits {
  const events = new Map<string, Emits>()
  let { vnode } = component
  let { props } = vnode
  let isTapped = false
  Object.defineProperty(component, 'vnode', {
    set(next: VNode) {
      // A cached vnode may come back.
      vnode.props = props
      vnode = next
      props = next.props
      isTapped = false
    },
    get() {
      if (!isTapped) vnode.props = withListeners(props, events)
      isTapped = true
      return vnode
    },
  })
  return (key) => {
    if (!events.has(key)) {
      events.set(key, createEvent())
      isTapped = false
    }
    return events.get(key)!
  }
}

/** The first argument of each `emit(name)` of a component. */
export function emitsOf(component: ComponentInternalInstance, name: string): Observable<unknown> {
  if (!taps.has(component)) taps.set(component, tap(component))
  return taps.get(component)!(toHandlerKey(camelize(name))).$
}
