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
  // Observers without a `next` are all alike, and one without a prototype has no text of its own.
  return `${listener && typeof listener === 'object' ? (listener as { next?: unknown }).next || {} : listener}`
}

/** A listener that is written in the hook just once tells its own line, with no need for a stack trace. */
export function findListenerLine({ source, isAsync }: ConnectHook, listener: unknown): string | undefined {
  // After an `await`, only a trace tells the hook from an event listener that is written in it.
  if (isAsync) return
  const code = codeOf(listener)
  const index = source.indexOf(code)
  if (listener && index >= 0 && index === source.lastIndexOf(code)) return `${index}`
}

/** This function, the method that asks, its caller, and that one's caller. */
const FRAMES = 4

/** The two frames above the function that calls this one. An app's low limit on traces is lifted for the moment. */
export function takeTrace(): string[] {
  const { stackTraceLimit = FRAMES } = Error as { stackTraceLimit?: number }
  // Not by assignment, which WebKit stops heeding once it is hot.
  if (stackTraceLimit < FRAMES) Reflect.set(Error, 'stackTraceLimit', FRAMES)
  const { stack } = new Error()
  if (stackTraceLimit < FRAMES) Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  return `${stack}`
    .replace(/^Error.*\n/, '')
    .split('\n')
    .slice(2, FRAMES)
}

/** A frame's file, line and column. A tail call leaves native code or our own wrapper in the hook's place. */
function placeOf(frame = ''): string {
  return /:\d+\)?$/.test(frame) && !frame.includes('wrappedHook') ? frame.replace(/^.*[ (@]|\)$/g, '') : ''
}

/**
 * The caller's line and, after a space, the line that called it; or '' if the trace does not say. Once the host is
 * past `isConnecting`, only a line of the hook `name` itself counts: that hook has gone on after an `await`.
 */
export function findHookLine(
  [caller = '', outer]: string[],
  name: string,
  isConnecting: boolean,
): string | undefined {
  // Whole names only: Firefox calls a function that was written inside the hook "connectedCallback/<".
  if (!isConnecting && !caller.split(/[ .@]/).includes(name)) return
  return placeOf(caller) && `${placeOf(caller)} ${placeOf(outer)}`
}
