type Hook = (this: unknown, ...args: unknown[]) => unknown

/**
 * Replaces a method on the instance with one that calls `around`. Returns a function that puts the wrapper back
 * if a class field, initialised later, has overwritten it.
 */
export function wrapHook(
  host: object,
  name: string,
  around: (callOwn: () => unknown) => unknown,
): () => void {
  const hooks = host as Record<string, Hook | undefined>
  const wrap = (own: Hook | undefined): Hook =>
    (hooks[name] = function (...args) {
      return around(() => own?.apply(this, args))
    })
  let mayBeOverwritten = !hooks[name]
  const wrapper = wrap(hooks[name])
  const repair = (): void => {
    if (!mayBeOverwritten || hooks[name] === wrapper) return
    mayBeOverwritten = false
    wrap(hooks[name])
  }
  if (mayBeOverwritten) void Promise.resolve().then(repair)
  return repair
}
