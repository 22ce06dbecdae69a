import { handleError, shallowEqual } from '@rx-facade/js'
import { fromEvent, type Subscription } from 'rxjs'
import type { ComponentInternalInstance, DirectiveBinding, ObjectDirective, VNode } from 'vue'
import { checkModifiers } from './check-modifiers'
import { emitsOf } from './emits'

/** What `v-stream` emits. On a component, `event` is `{ name, msg }`, where `msg` is the emitted value. */
export interface StreamEvent<E = Event, Data = unknown> {
  event: E
  data: Data
}

type Receiver = { next(value: never): void } | ((value: never) => void)
interface Handle {
  subject: Receiver
  data?: unknown
  options?: AddEventListenerOptions | boolean
}
type Binding = DirectiveBinding<Receiver | Handle>
type StreamDirective = ObjectDirective<Element, Receiver | Handle, 'stop' | 'prevent' | 'native'>

interface DomListener {
  binding: Binding
  subscription: Subscription
}

// An element's listeners, by the position of their directive.
const domListeners = /* @__PURE__ */ new WeakMap<Element, (DomListener | undefined)[]>()
const streamedNames = /* @__PURE__ */ new WeakMap<ComponentInternalInstance, Set<string>>()

function isReceiver(value: unknown): value is Receiver {
  return typeof value === 'function' || typeof (value as { next?: unknown })?.next === 'function'
}

function handleOf({ value }: Binding): Handle {
  return isReceiver(value) ? { subject: value } : { ...value }
}

function deliver(binding: Binding, event: unknown, domEvent = event): void {
  const { subject, data } = handleOf(binding)
  // Already reported, by the render.
  if (!isReceiver(subject)) return
  if (domEvent instanceof Event) {
    if (binding.modifiers.stop) domEvent.stopPropagation()
    if (binding.modifiers.prevent) domEvent.preventDefault()
  }
  try {
    if (typeof subject === 'function') subject({ event, data } as never)
    else subject.next({ event, data } as never)
  } catch (error) {
    handleError(error)
  }
}

/** Vue hands a component's directives down to its root element. This finds the tag that one was written on. */
function componentOf(
  binding: Binding,
  from?: ComponentInternalInstance,
): ComponentInternalInstance | undefined {
  if (binding.modifiers.native) return
  let outermost
  for (let component = from || null; component; component = component.parent) {
    const isAsyncWrapper = '__asyncLoader' in component.type
    if (component.vnode.dirs?.includes(binding) && !isAsyncWrapper) outermost = component
  }
  return outermost
}

/** Serves the `v-stream` directives on a component's tag. The listeners are the component's, and go with it. */
export function streamEmits(component: ComponentInternalInstance): void {
  const bindings = (): Binding[] =>
    (component.vnode.dirs || []).filter(
      (binding) => binding.dir === vStream && componentOf(binding, component) === component,
    )
  for (const { arg: name } of bindings()) {
    const names = streamedNames.get(component) || new Set()
    if (!name || names.has(name)) continue
    streamedNames.set(component, names.add(name))
    emitsOf(component, name).subscribe((msg) => {
      for (const binding of bindings()) if (binding.arg === name) deliver(binding, { name, msg }, msg)
    })
  }
}

function unbind(element: Element, binding: Binding, vnode: VNode): void {
  const listeners = domListeners.get(element) || []
  const position = vnode.dirs!.indexOf(binding)
  listeners[position]?.subscription.unsubscribe()
  listeners[position] = undefined
}

function listen(element: Element, binding: Binding, vnode: VNode): void {
  const listeners = domListeners.get(element) || []
  const position = vnode.dirs!.indexOf(binding)
  const old = listeners[position]
  const { options } = handleOf(binding)
  // Listening anew on each render would rearm `once`.
  if (old && old.binding.arg === binding.arg && shallowEqual(handleOf(old.binding).options, options)) {
    old.binding = binding
    return
  }
  unbind(element, binding, vnode)
  // A dynamic argument may be null, as for v-on.
  if (!binding.arg) return
  const event$ = fromEvent(element, binding.arg, options as AddEventListenerOptions)
  const listener: DomListener = {
    binding,
    subscription: event$.subscribe((event) => deliver(listener.binding, event)),
  }
  listeners[position] = listener
  domListeners.set(element, listeners)
}

function bind(element: Element, binding: Binding, vnode: VNode & { ctx?: ComponentInternalInstance }): void {
  DEV: checkModifiers(binding)
  const component = componentOf(binding, vnode.ctx)
  if (component) streamEmits(component)
  else listen(element, binding, vnode)
  if (binding.arg === undefined) throw new TypeError('v-stream needs an event name, as in v-stream:click.')
  if (!isReceiver(handleOf(binding).subject)) {
    throw new TypeError(`v-stream:${binding.arg} needs a Subject, a handler or { subject, data, options }.`)
  }
}

/**
 * Sends the events of an element or component to a Subject or handler, as `{ event, data }`. Import it in
 * `<script setup>`, or install the `RxFacade` plugin.
 *
 * @example
 * <button v-stream:click="{ subject: remove$, data: todo.id }">Remove</button>
 */
export const vStream: StreamDirective = { beforeMount: bind, beforeUpdate: bind, beforeUnmount: unbind }
