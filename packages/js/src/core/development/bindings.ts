import type { Subscription } from 'rxjs'
import { warnOnce } from '../../shared/development/warn'
import { pageWide } from '../../shared/page-wide'

/** For each host, the subscription that each field was last bound to. */
const bindings = /* @__PURE__ */ pageWide(
  'bindings',
  /* @__PURE__ */ new WeakMap<object, Map<string, Subscription>>(),
)

export function checkBinding(host: object, field: string, subscription: Subscription): void {
  if (subscription.closed) return
  const fields = bindings.get(host) || new Map<string, Subscription>()
  const earlier = fields.get(field)
  bindings.set(host, fields.set(field, subscription))
  if (!earlier || earlier.closed) return
  warnOnce(
    host.constructor,
    `bind ${field}`,
    () =>
      `bind({ ${field} }) gave ${host.constructor?.name || 'a component'} a second live source for "${field}", so the field ` +
      'shows whichever emitted last. To follow a prop, bind once, to fromProperty(this, name).pipe(switchMap(...)). ' +
      'If you want both sources, bind merge(first$, second$).',
  )
}
