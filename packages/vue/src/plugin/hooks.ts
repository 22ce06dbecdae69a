import { createEvent } from '@rx-facade/js'
import { EMPTY, type Observable, type Subject } from 'rxjs'
import {
  onActivated,
  onBeforeMount,
  onBeforeUnmount,
  onBeforeUpdate,
  onDeactivated,
  onMounted,
  onUnmounted,
  onUpdated,
  type ComponentInternalInstance,
} from 'vue'

type Register = (hook: () => void, component: ComponentInternalInstance) => unknown

const registers: Record<string, Register> = {
  'hook:beforeMount': onBeforeMount,
  'hook:mounted': onMounted,
  'hook:beforeUpdate': onBeforeUpdate,
  'hook:updated': onUpdated,
  'hook:activated': onActivated,
  'hook:deactivated': onDeactivated,
  'hook:beforeUnmount': onBeforeUnmount,
  'hook:beforeDestroy': onBeforeUnmount,
  'hook:unmounted': onUnmounted,
  'hook:destroyed': onUnmounted,
}

// Vue cannot remove a hook, so each is registered once, however often it is subscribed.
const hooks = /* @__PURE__ */ new WeakMap<ComponentInternalInstance, Map<string, Observable<void>>>()

/** A component between `beforeCreate` and the end of the plugin's `created`. */
interface Creation {
  /** Completes once data, props and computed properties can be watched. */
  ready$: Subject<never>
  created$: Subject<void>
}

export const creations = /* @__PURE__ */ new WeakMap<ComponentInternalInstance, Creation>()

/** The calls of a lifecycle hook, by its event name in Vue 2 or 3. Undefined for any other name. */
export function hookCalls(component: ComponentInternalInstance, name: string): Observable<void> | undefined {
  if (name === 'hook:created') return creations.get(component)?.created$ || EMPTY
  const register = name.startsWith('hook:') && registers[name]
  if (!register) return
  const known = hooks.get(component) || new Map<string, Observable<void>>()
  if (!known.has(name)) {
    const { $, handler } = createEvent<void>()
    register(() => handler(), component)
    hooks.set(component, known.set(name, $))
  }
  return known.get(name)
}
