// A browser calls an element's connect hook unseen, so what is known of it comes from its source or a stack trace.

/** What is known of a host's connect hook. */
export interface ConnectHook {
  name: string
  /** Its source, with that of the hooks it inherits. */
  source: string
  /** Whether it goes on after an `await`. */
  isAsync: boolean
}

const known = /* @__PURE__ */ new WeakMap<object, ConnectHook>()

/** Stencil's `dist-custom-elements` build replaces the hook with its own, which leaves it in the class's source. */
function findHiddenHook(classSource: string): string {
  const rest = /(async )?\bconnectedCallback\(\) *\{[^]*/.exec(classSource)?.[0] || ''
  for (let index = 0, depth = 0; index < rest.length; index++) {
    if (rest[index] === '{') depth++
    if (rest[index] === '}' && !--depth) return rest.slice(0, index + 1)
  }
  return ''
}

export function readConnectHook(host: object, name = ''): ConnectHook {
  const method: unknown = Reflect.get(host, name)
  if (typeof method !== 'function') return { name, source: '', isAsync: false }
  let hook = known.get(method)
  if (!hook) {
    const sources = new Set([findHiddenHook(`${host.constructor}`)])
    for (let each = host; each; each = Object.getPrototypeOf(each)) sources.add(`${Reflect.get(each, name)}`)
    // Compilers turn `await` into `yield`.
    const isAsync = [...sources].some((each) => /^async|\byield\b/.test(each))
    known.set(method, (hook = { name, source: [...sources].join(), isAsync }))
  }
  return hook
}

/** A listener's code, which is the same each time that its line makes it anew. */
export function codeOf(listener: unknown): string {
  return `${(listener as { next?: unknown } | undefined)?.next || listener}`
}

/** A listener that is written in the hook just once tells its own line, with no need for a stack trace. */
export function findListenerLine({ source, isAsync }: ConnectHook, listener: unknown): string | undefined {
  // After an `await`, only a trace tells the hook from an event listener that is written in it.
  if (isAsync) return
  const code = codeOf(listener)
  const index = source.indexOf(code)
  if (listener && index >= 0 && index === source.lastIndexOf(code)) return `${index}`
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
