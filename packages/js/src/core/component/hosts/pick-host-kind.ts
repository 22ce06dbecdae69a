import type { HostKind, Lifetime } from '../lifetime'
import { followAngular } from './angular'
import { ClassHost } from './class'
import { followCustomElement } from './custom-element'
import { isElement } from './dom'
import { followLit, isLit } from './lit'
import { LazyStencilHost } from './stencil'
import { isLazyStencil } from './stencil-internals'

/** Picks the way to learn of the host's comings and goings. */
export function pickHostKind(
  host: object,
  lifetime: Lifetime,
  destroyName: string,
  connectName?: string,
): HostKind {
  if (destroyName === 'ngOnDestroy') return followAngular(host, lifetime)
  if (destroyName === 'disconnectedCallback') {
    if (isLit(host)) return followLit(host, lifetime)
    if (isElement(host)) return followCustomElement(host, lifetime)
    if (isLazyStencil(host)) return new LazyStencilHost(host, lifetime, connectName).follow()
  }
  return new ClassHost(host, lifetime, destroyName, connectName).follow()
}
