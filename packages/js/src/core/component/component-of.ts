import { createComponentScope, type ComponentScope } from './component-scope'
import type { Lifetime } from './lifetime'

/** What the library keeps for one host. */
export interface Component<Host> {
  lifetime: Lifetime
  scope: ComponentScope<Host>
}

/**
 * The host's component, which is made on the first call and kept on the host under `key`. A WeakMap would do, but
 * collecting its entries costs several times as much as all the rest.
 */
export function componentOf<Host extends object>(
  host: Host,
  key: symbol,
  createLifetime: (host: Host) => Lifetime,
): Component<Host> {
  if (!host || typeof host !== 'object') {
    throw new TypeError(
      `componentUtil() needs the component object (this), but got ${host === null ? host : typeof host}.`,
    )
  }
  if (!(key in host)) {
    const lifetime = createLifetime(host)
    const component = { lifetime, scope: createComponentScope(host as never, lifetime) }
    // In a function, where tools that freeze, proxy or walk the host's fields do not reach it.
    Object.defineProperty(host, key, { value: () => component })
  }
  const component = (host as Record<symbol, () => Component<Host>>)[key]!()
  component.lifetime.kind.refresh()
  return component
}
