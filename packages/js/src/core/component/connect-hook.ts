// A browser calls an element's connect hook unseen, so what is known of it comes from its source or a stack trace.

const sources = /* @__PURE__ */ new WeakMap<object, string>()

/** The source of the hook and of those it inherits, if they go on after an `await`. Otherwise ''. */
export function readAsyncHook(host: object, name: string): string {
  const hook: unknown = Reflect.get(host, name)
  if (typeof hook !== 'function') return ''
  let source = sources.get(hook)
  if (source === undefined) {
    const hooks: string[] = []
    for (let each = host; each; each = Object.getPrototypeOf(each)) hooks.push(`${Reflect.get(each, name)}`)
    // Compilers turn `await` into `yield`. Stencil hides the hook behind its own, but not from the class's source.
    const isAsync =
      hooks.some((each) => /^async|\byield\b/.test(each)) || `${host.constructor}`.includes(`async ${name}`)
    sources.set(hook, (source = isAsync ? hooks.join() : ''))
  }
  return source
}

/**
 * The line that called the function which made `trace`, or '' if the engine does not say. Once the host is past
 * `isConnecting`, only a line of the hook `name` itself counts: that hook has gone on after an `await`.
 */
export function findHookLine(trace: Error, name: string, isConnecting: boolean): string | undefined {
  const caller = `${trace.stack}`.replace(/^Error.*\n/, '').split('\n')[1] || ''
  // Whole names only: Firefox calls a function that was written inside the hook "connectedCallback/<".
  if (!isConnecting && !caller.split(/[ .@]/).includes(name)) return
  return /:\d+\)?$/.test(caller) ? caller.replace(/^.*[ (@]|\)$/g, '') : ''
}
