import { getCurrentInstance, onMounted, shallowRef, type ComponentInternalInstance, type Ref } from 'vue'
import { holdsVNode, isAppRoot, isAsyncWrapper, isInHydratingSuspense } from '../internals'

/**
 * Hydration gives a vnode its element before the first render. But a vnode that was mounted before has one too, so
 * hydration must also have come down to it: from the root, or from where it had paused.
 */
function isHydrating(component: ComponentInternalInstance): boolean {
  const { parent, isMounted } = component
  const element = component.vnode.el as Node | null
  if (!element || isMounted) return false
  if (parent) return isAsyncWrapper(parent) || isInHydratingSuspense(component) || isHydrating(parent)
  // With no app, the vnode was given to `hydrate` or `render`.
  return isAppRoot(component) || (element.isConnected && !holdsVNode(element.parentNode))
}

/** In a component that is taking over server markup, a ref that is true until it has mounted. */
export function useHydrating(): Readonly<Ref<boolean>> | undefined {
  const component = getCurrentInstance()
  if (!component || !isHydrating(component)) return
  const hydrating = shallowRef(true)
  onMounted(() => (hydrating.value = false))
  return hydrating
}
