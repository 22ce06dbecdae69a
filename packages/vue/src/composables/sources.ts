import { EMPTY, fromEvent, Observable, switchMap } from 'rxjs'
import {
  effectScope,
  toValue,
  watch,
  type ComponentPublicInstance,
  type MaybeRefOrGetter,
  type WatchOptions,
  type WatchSource,
} from 'vue'

type Values<S> = { -readonly [I in keyof S]: S[I] extends WatchSource<infer T> ? T : S[I] }

/**
 * The values of a ref or getter, as `watch` gives them: changes only, unless `immediate` is set. Each
 * subscription has its own watcher, which stops when it is unsubscribed.
 *
 * @example
 * useJustSubscribe(connect(state, 'id', fromWatch(() => props.id, { immediate: true })))
 */
export function fromWatch<T>(source: WatchSource<T>, options?: WatchOptions): Observable<T>
/** The values of several sources, as an array. */
export function fromWatch<S extends readonly object[]>(
  sources: readonly [...S],
  options?: WatchOptions,
): Observable<Values<S>>
/** A reactive object, each time something in it changes. */
export function fromWatch<T extends object>(source: T, options?: WatchOptions): Observable<T>
export function fromWatch(source: object, options?: WatchOptions): Observable<unknown> {
  return new Observable((subscriber) => {
    // Detached, so that the watcher belongs to the subscription and not to whichever component is in setup.
    const scope = effectScope(true)
    subscriber.add(() => scope.stop())
    const emit = (value: unknown): void => {
      subscriber.next(value)
      if (options?.once) subscriber.complete()
    }
    scope.run(() => watch(source, emit, options))
  })
}

type Target = MaybeRefOrGetter<EventTarget | ComponentPublicInstance | null | undefined>

/**
 * The DOM events of whichever element a template ref holds, so it can be subscribed in setup and follows
 * `v-if`. For a component, they are the events of its root element.
 *
 * @example
 * const keys$ = fromDomEvent(useTemplateRef('field'), 'keydown')
 */
export function fromDomEvent<K extends keyof HTMLElementEventMap>(
  target: Target,
  name: K,
  options?: AddEventListenerOptions,
): Observable<HTMLElementEventMap[K]>
/** The events of any other name, such as a custom element's. */
export function fromDomEvent<E extends Event = Event>(
  target: Target,
  name: string,
  options?: AddEventListenerOptions,
): Observable<E>
export function fromDomEvent(
  target: Target,
  name: string,
  options: AddEventListenerOptions = {},
): Observable<Event> {
  if (typeof target === 'string') {
    throw new TypeError('fromDomEvent() needs an element or a template ref, not a selector.')
  }
  const element = (): EventTarget | null | undefined => {
    const value = toValue(target)
    return value && '$el' in value ? value.$el : value
  }
  // Sync, so that the listener is there by the time `onMounted` runs.
  return fromWatch(element, { immediate: true, flush: 'sync' }).pipe(
    switchMap((current) => (current ? fromEvent(current, name, options) : EMPTY)),
  )
}
