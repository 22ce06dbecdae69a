import type { Observable, Observer, Subscription } from 'rxjs'
import type { ComponentPublicInstance, WatchOptions } from 'vue'
import type { vStream } from '../stream/directive'

export type Observables = Record<string, Observable<unknown>>

// Declared as a method, so that the function may name a narrower type for its instance.
type SubscriptionsFunction = { get(vm: ComponentPublicInstance): Observables }['get']
export type Subscriptions = Observables | SubscriptionsFunction

/** What `$watchAsObservable` emits. */
export interface WatchChange<T> {
  newValue: T
  /** Undefined in the first value, with `immediate`. */
  oldValue: T | undefined
}

declare module 'vue' {
  interface ComponentCustomOptions {
    /** Observables whose latest values become properties of the instance. Needs the `RxFacade` plugin. */
    subscriptions?: Subscriptions
    /** Names of Subjects to create on the instance, for `v-stream`. */
    domStreams?: string[]
    /** Methods to create, with the names of the streams of their calls. In an array, `save` gets `save$`. */
    observableMethods?: string[] | Record<string, string>
  }

  interface ComponentCustomProperties {
    /** The Observables of the `subscriptions` option. */
    $observables: Observables
    /** The changes of a property, a dotted path or a getter. Takes the options of `$watch`. */
    $watchAsObservable<T = unknown>(
      source: string | ((this: this) => T),
      options?: WatchOptions,
    ): Observable<WatchChange<T>>
    /** What this instance emits under these names. `hook:mounted` and the like give its lifecycle. */
    $eventToObservable<T = unknown>(names: string | string[]): Observable<{ name: string; msg: T }>
    /** Subscribes until the instance unmounts. */
    $subscribeTo<T>(
      source$: Observable<T>,
      next?: Partial<Observer<T>> | ((value: T) => void) | null,
      error?: ((error: unknown) => void) | null,
      complete?: (() => void) | null,
    ): Subscription
    /** The bubbling events of descendants that match `selector`, or with `null`, of the root element. */
    $fromDOMEvent<K extends keyof HTMLElementEventMap>(
      selector: string | null,
      name: K,
    ): Observable<HTMLElementEventMap[K]>
    $fromDOMEvent(selector: string | null, name: string): Observable<Event>
    /** Adds a method, and returns its calls: the argument, or an array of several. `passContext` adds `this`. */
    $createObservableMethod<T = unknown>(name: string, passContext?: boolean): Observable<T>
  }

  interface GlobalDirectives {
    vStream: typeof vStream
  }
}
