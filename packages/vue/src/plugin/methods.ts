import { createEvent, createScope, type Scope } from '@rx-facade/js'
import {
  concat,
  defer,
  EMPTY,
  filter,
  fromEvent,
  isObservable,
  map,
  merge,
  NEVER,
  Observable,
  type Observer,
  type Subscribable,
  type Subscription,
} from 'rxjs'
import {
  warn,
  type ComponentInternalInstance,
  type ComponentPublicInstance,
  type EffectScope,
  type WatchOptions,
} from 'vue'
import { checkListener } from '../../../js/src/shared/development/check-listener'
import { endWith } from '../lifetime/scope'
import { emitsOf } from '../stream/emits'
import { creations, hookCalls } from './hooks'
import type { WatchChange } from './types'

export type Vm = ComponentPublicInstance & Record<string, unknown>

interface Lifetime {
  scope: Scope
  ended: boolean
}

const lifetimes = /* @__PURE__ */ new WeakMap<ComponentInternalInstance, Lifetime>()

function lifetimeOf(component: ComponentInternalInstance & { scope?: EffectScope }): Lifetime {
  if (!lifetimes.has(component)) {
    const lifetime = { scope: createScope(), ended: false }
    lifetimes.set(component, lifetime)
    endWith(component.scope!, component.appContext.app, () => {
      lifetime.ended = true
      lifetime.scope.destroy()
    })
  }
  return lifetimes.get(component)!
}

/** As in vue-rx, anything with a `subscribe` method will do. */
export function isSubscribable(source: unknown): source is Subscribable<unknown> {
  return typeof (source as Subscribable<unknown> | undefined)?.subscribe === 'function'
}

export function $subscribeTo(
  this: Vm,
  source$: Subscribable<unknown>,
  next?: Partial<Observer<unknown>> | Observer<unknown>['next'] | null,
  error?: Observer<unknown>['error'],
  complete?: () => void,
): Subscription {
  if (!isSubscribable(source$))
    throw new TypeError('$subscribeTo() needs an Observable as its first argument.')
  DEV: checkListener(source$, next, '$subscribeTo()')
  const observer = next && typeof next === 'object' ? next : { next, error, complete }
  const lifetime = lifetimeOf(this.$)
  return lifetime.scope.subscribe(isObservable(source$) ? source$ : adopt(source$), {
    next: (value) => observer.next?.(value),
    error: observer.error && ((cause) => observer.error!(cause)),
    // A scope completes its observers when it ends. vue-rx only unsubscribes.
    complete: () => lifetime.ended || observer.complete?.(),
  })
}

/** Passes three callbacks, as vue-rx does. */
function adopt(source: Subscribable<unknown>): Observable<unknown> {
  const subscribe = source.subscribe as (...callbacks: unknown[]) => Subscription
  return new Observable((subscriber) =>
    subscribe.call(
      source,
      (value: unknown) => subscriber.next(value),
      (error: unknown) => subscriber.error(error),
      () => subscriber.complete(),
    ),
  )
}

export function $watchAsObservable(
  this: Vm,
  source: string,
  options?: WatchOptions,
): Observable<WatchChange<unknown>> {
  const changes$ = new Observable<WatchChange<unknown>>((subscriber) =>
    this.$watch(source, (newValue, oldValue) => subscriber.next({ newValue, oldValue }), options),
  )
  // Before `created` there is no data to watch yet.
  return concat(
    defer(() => creations.get(this.$)?.ready$ || EMPTY),
    changes$,
  )
}

export function $eventToObservable(
  this: Vm,
  names: string | string[],
): Observable<{ name: string; msg: unknown }> {
  const events = [names]
    .flat()
    .map((name) =>
      defer(() => hookCalls(this.$, name) || emitsOf(this.$, name)).pipe(map((msg) => ({ name, msg }))),
    )
  return merge(...events)
}

export function $fromDOMEvent(this: Vm, selector: string | null, name: string): Observable<Event> {
  if (typeof document === 'undefined') return NEVER
  // On the document, because it is subscribed before the component has an element.
  return fromEvent(document.documentElement, name).pipe(
    filter(({ target }) =>
      selector === null
        ? target === this.$el
        : target !== this.$el && this.$el?.contains(target) && (target as Element).matches(selector),
    ),
  )
}

export function $createObservableMethod(this: Vm, name: string, passContext?: boolean): Observable<unknown> {
  if (name in this && this[name] !== undefined) {
    warn(`$createObservableMethod("${name}") replaces a property of that name. Rename one of them.`)
  }
  const { $, handler } = createEvent()
  this[name] = function (this: unknown, ...args: unknown[]) {
    if (passContext) handler([...args, this])
    else handler(args.length > 1 ? args : args[0])
  }
  return $
}
