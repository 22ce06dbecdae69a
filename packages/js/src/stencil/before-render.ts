import { hasOwn } from '../shared/objects'

/** Passes on a property's value if it has changed, and returns whether it had. */
type Check = () => boolean

const key = /* @__PURE__ */ Symbol()

function runBefore(host: object, hook: string, work: () => void): void {
  const hooks = host as Record<string, () => unknown>
  const own = hasOwn(host, hook) && hooks[hook]
  hooks[hook] = () => {
    work()
    // Looked up each time, because a hot update can replace the methods of the class.
    return (own || Object.getPrototypeOf(host)[hook])?.call(host)
  }
}

function addChecks(host: object): void {
  const checks = new Set<Check>()
  Object.defineProperty(host, key, { value: checks })
  function runAll(): void {
    // One property may be bound to another's stream, in either order.
    for (let rounds = checks.size; rounds > 0; rounds--) {
      const changes = [...checks].map((check) => check())
      if (!changes.includes(true)) return
    }
  }
  runBefore(host, 'componentWillRender', runAll)
  // What changes during that hook, which may be async, gets no render of its own.
  runBefore(host, 'render', runAll)
}

/** Runs `check` before each render of `host`. Returns the function that stops it. */
export function beforeEachRender(host: object, check: Check): () => void {
  if (!(key in host)) addChecks(host)
  const checks = (host as Record<symbol, Set<Check>>)[key]!.add(check)
  return () => checks.delete(check)
}
