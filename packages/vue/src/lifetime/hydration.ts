import { getCurrentInstance, onMounted, shallowRef, type Ref } from 'vue'

/** In a component that is taking over server markup, a ref that is true until it has mounted. */
export function useHydrating(): Readonly<Ref<boolean>> | undefined {
  const instance = getCurrentInstance()
  // Vue's own test: a vnode has an element before its first render only when hydrating.
  if (!instance?.vnode.el || instance.isMounted) return
  const hydrating = shallowRef(true)
  onMounted(() => (hydrating.value = false))
  return hydrating
}
