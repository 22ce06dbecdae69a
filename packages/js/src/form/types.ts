import type { ReadOnlyState, State } from '@rx-facade/js'
import type { Observable } from 'rxjs'
import type { SchemaIssue, StandardSchema } from '../shared/standard-schema'

type Leaf = string | number | boolean | bigint | Date | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>

/** The keys that a path can go on with. Of a union, those of any member. */
type Key<T> = T extends Leaf | null | undefined
  ? never
  : T extends readonly unknown[]
    ? number
    : Exclude<keyof T, symbol>

/** The value at `K`: also `undefined` if what holds it may be missing. */
type At<T, K> = T extends unknown ? (K extends keyof T ? T[K] : undefined) : never

type Issues = readonly SchemaIssue[] | undefined
type Reply<R> = R extends Observable<infer V> ? V : R extends PromiseLike<infer V> ? V : R

/** The options of {@link createForm}. */
export interface FormOptions<T, Output = T, Request = unknown> {
  /** A Standard Schema, or a function that gives the issues as `{ path, message }`. Either may be async. */
  validate?: StandardSchema<Output> | ((values: T) => Issues | PromiseLike<Issues>)
  /**
   * Sends the schema's output. It has succeeded when it returns, its promise resolves or its Observable completes.
   * The signal aborts if the form is stopped before that.
   */
  submit?: (values: Output, signal: AbortSignal) => Request
  /** Is called after a success, when the form no longer counts as dirty. */
  onSuccess?: (reply: Reply<Request>) => void
}

/** One value of a form. Its functions work detached. */
export interface Field<T> {
  /** The path, joined by dots, such as `lines.0.text`. */
  readonly name: string
  /** Writes are labelled with the field's name, unless you give a label. */
  readonly value: State<T>
  /** What is wrong with the value, once the field was touched or a submit was tried. */
  readonly error: ReadOnlyState<string | undefined>
  readonly isTouched: ReadOnlyState<boolean>
  readonly isDirty: ReadOnlyState<boolean>
  /** Lets the error show. A bound input does this when it loses the focus. */
  touch(this: void): void
  /** Binds an input, textarea, select or custom element. Pass it as the element's `ref`. */
  ref(this: void, element?: object | null): void
}

/** A field with a value of any type, for a component that shows a label, an input and an error. */
export type AnyField = Omit<Field<unknown>, 'value'>

/** What {@link createForm} returns. Its functions work detached. */
export interface Form<T> {
  /** The field at a path of keys and indexes. The same path gives the same field. */
  field<A extends Key<T>>(this: void, a: A): Field<At<T, A>>
  field<A extends Key<T>, B extends Key<At<T, A>>>(this: void, a: A, b: B): Field<At<At<T, A>, B>>
  field<A extends Key<T>, B extends Key<At<T, A>>, C extends Key<At<At<T, A>, B>>>(
    this: void,
    ...path: [A, B, C]
  ): Field<At<At<At<T, A>, B>, C>>
  field<
    A extends Key<T>,
    B extends Key<At<T, A>>,
    C extends Key<At<At<T, A>, B>>,
    D extends Key<At<At<At<T, A>, B>, C>>,
  >(
    this: void,
    ...path: [A, B, C, D]
  ): Field<At<At<At<At<T, A>, B>, C>, D>>
  field<
    A extends Key<T>,
    B extends Key<At<T, A>>,
    C extends Key<At<At<T, A>, B>>,
    D extends Key<At<At<At<T, A>, B>, C>>,
    E extends Key<At<At<At<At<T, A>, B>, C>, D>>,
  >(
    this: void,
    ...path: [A, B, C, D, E]
  ): Field<At<At<At<At<At<T, A>, B>, C>, D>, E>>
  /** Whether the validator has accepted the current values. False while an async one is still at work. */
  readonly isValid: ReadOnlyState<boolean>
  /** Whether the values differ from those at creation, at the last `reset`, or as last submitted with success. */
  readonly isDirty: ReadOnlyState<boolean>
  readonly isSubmitting: ReadOnlyState<boolean>
  /** Why the last submit failed, if that is no field's error. */
  readonly error: ReadOnlyState<Error | undefined>
  /** Sends the values if they are valid, and otherwise focuses the first invalid input. Prevents an event's default. */
  submit(this: void, event?: unknown): void
  /** Starts afresh from `values`. Without them, or with an event, it takes back the edits that made the form dirty. */
  reset(this: void, values?: T | { preventDefault(): void }): void
  /** Runs the form while it has subscribers: once, however many there are. Emits nothing. */
  readonly features$: Observable<never>
}
