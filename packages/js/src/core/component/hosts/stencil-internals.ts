// All that is read from Stencil's private fields. Tested with Stencil 2.13, 4.22, 4.27, 4.45 and 5.0 beta.
import { hasOwn } from '../../../shared/objects'
import { isElement } from './dom'

/** Stencil's record of a component. A production build renames its keys, but keeps their order. */
export type HostRef = Record<string, unknown>

interface Component {
  __stencil__getHostRef?(): HostRef
  __s_ghr?(): HostRef
  render?: unknown
  constructor: { isProxied?: boolean }
}

const CONNECTED = 1
const RENDERED = 2
const CONSTRUCTING = 8

/** From 4.27.1 on, and once Stencil's part of the constructor has run. */
export function askHostRef(host: object): HostRef | undefined {
  return ((host as Component).__stencil__getHostRef || (host as Component).__s_ghr)?.()
}

/** For an element: whether it is a component of `dist-custom-elements`, and so no mere shell of a lazy one. */
export function isStencilElement(element: object): boolean {
  return '__registerHost' in element
}

/** True only if that is certain. A lazy component without a `@State` or `@Prop` may show no sign of it. */
export function isCompiledByStencil(host: object): boolean {
  return !!(askHostRef(host) || (host as Component).constructor?.isProxied) || isStencilElement(host)
}

/** For a host that is no element: in the lazy build, the component is an object apart. */
export function isLazyStencil(host: object): boolean {
  return isCompiledByStencil(host) || !!(host as Component).render
}

/** The name of a `@State` or `@Prop`, if the component has one. */
export function firstMember(host: object): string | undefined {
  return (host as Component).constructor.isProxied ? Object.keys(Object.getPrototypeOf(host))[0] : undefined
}

/** Before 4.27.1 the record is in a private WeakMap, so look on while Stencil reads a member from it. */
export function overhearHostRef(host: object): HostRef | undefined {
  const member = firstMember(host)
  if (!member) return
  const read = (): unknown => Reflect.get(Object.getPrototypeOf(host), member, host)
  const { get } = WeakMap.prototype
  let ref: HostRef | undefined
  try {
    // Throws if there is no record yet.
    read()
    Reflect.set(WeakMap.prototype, 'get', function (this: WeakMap<object, HostRef>, key: object) {
      const value = get.call(this, key)
      return key === host ? (ref = value) : value
    })
    try {
      read()
    } finally {
      Reflect.set(WeakMap.prototype, 'get', get)
    }
  } catch {
    return
  }
  return ref
}

export function elementOf(ref: HostRef): Element | undefined {
  // As a string, because Stencil 2's minifier would rename the property in this code.
  return (Reflect.get(ref, '$hostElement$') as Element | undefined) || Object.values(ref).find(isElement)
}

/** The server gives each element its own methods, as it defines no custom elements. */
export function isOnServer(element: Element): boolean {
  return hasOwn(element, 'componentOnReady') && hasOwn(element, 'connectedCallback')
}

function flagsKey(ref: HostRef): string {
  for (const key in ref) return key
  return ''
}

function hasFlag(ref: HostRef, flag: number): boolean {
  return !!((ref[flagsKey(ref)] as number) & flag)
}

export function isConstructing(ref: HostRef): boolean {
  return hasFlag(ref, CONSTRUCTING)
}

/** Whether the component is past its field initialisers, and its element has been attached with its attributes. */
export function hasProps(ref: HostRef): boolean {
  return hasFlag(ref, CONNECTED) && !isConstructing(ref)
}

export function hasRendered(ref: HostRef): boolean {
  return hasFlag(ref, RENDERED)
}

/**
 * On a save, Stencil's dev server gives the element a new component, and tells the old one nothing. This calls `end`
 * when the record of `host` is handed on, or at once if it has been.
 */
export function onHotUpdate(host: object, ref: HostRef, element: Element, end: () => void): void {
  if (!('s-hmr' in element)) return
  const key = Object.keys(ref).find((key) => ref[key] === host)
  if (!key) return end()
  const earlier = Object.getOwnPropertyDescriptor(ref, key)!.set
  Object.defineProperty(ref, key, {
    get: () => host,
    set(successor: object) {
      end()
      earlier?.(successor)
      Object.defineProperty(ref, key, { value: successor, writable: true })
    },
  })
}

/** While it constructs a component, Stencil takes each write for a default, and drops it if there is a value. */
export function keepWrites(ref: HostRef | undefined, work: () => void): void {
  if (!ref || !isConstructing(ref)) return work()
  const flags = ref as Record<string, number>
  const key = flagsKey(ref)
  flags[key]! ^= CONSTRUCTING
  try {
    work()
  } finally {
    flags[key]! |= CONSTRUCTING
  }
}
