import { handleError } from '../../errors/handler'
import type { Lifetime } from '../lifetime'

const reported = /* @__PURE__ */ new WeakSet<object>()

/** Says, once for each class, that its subscriptions will not end. */
export function reportLeak({ constructor }: object, lifetime: Lifetime, wayOut: string): void {
  if (reported.has(constructor)) return
  reported.add(constructor)
  handleError(
    new Error(`componentUtil() cannot tell when ${constructor.name} is gone. ${wayOut}`),
    lifetime.onError,
  )
}
