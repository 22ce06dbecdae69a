type After = (host: object) => void
type Hook = ((this: object, ...args: unknown[]) => unknown) & { afters?: After[] }

/**
 * Replaces a method with one that also calls `before`, and `after` even if the method throws.
 * Does nothing if that is in place, so call it again whenever a class field may have overwritten it.
 */
export function wrapHook(host: object, name: string, after: After, before?: () => void): void {
  const hooks = host as Record<string, Hook | undefined>
  const own = hooks[name]
  if (own?.afters && own.afters.includes(after)) return
  if (own != null && typeof own !== 'function') {
    throw new TypeError(`componentUtil() needs "${name}" to be a method, but got ${typeof own}.`)
  }
  // A method, so that minifiers leave it the name by which connect-hook.ts knows it in a stack trace.
  const wrapper: Hook = {
    wrappedHook(this: object, ...args: unknown[]) {
      try {
        before?.()
        return own?.apply(this, args)
      } finally {
        after(this || host)
      }
    },
  }.wrappedHook
  wrapper.afters = own?.afters ? [after, ...own.afters] : [after]
  hooks[name] = wrapper
}

/** Whether the host has a hook of its own that can run unnoticed. */
export function hasBareHook(host: object, name: string): boolean {
  const hook = (host as Record<string, Hook | undefined>)[name]
  return !!hook && !hook.afters
}
