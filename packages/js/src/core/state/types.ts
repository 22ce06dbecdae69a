import type { Observable } from 'rxjs'
import type { IsDeepMerge } from './deep-merge'

/** Tells whether two values count as the same, so that the second is not announced. */
export type Equals<T> = (a: T, b: T) => boolean

/** Where writes came from, as given to {@link withOrigin}. Tell your own from others by identity. */
export interface Origin {
  readonly name: string
  /** Set if they bring in stored data, which is no step to undo and which no server rendered. */
  readonly isRestore?: boolean
}

/** One committed write, as {@link State.changes} gives it. */
export interface Change<T> {
  label?: string
  /** Absent for an ordinary write. It is not enumerable. */
  origin?: Origin
  previous: T
  current: T
}

/** A patch, or a function from the current value to one. A nullish patch does nothing. */
export type Update<T, P = Partial<T>> = P | null | undefined | ((current: T) => P | null | undefined)

/** The values of a list of states. */
export type Values<S> = { -readonly [I in keyof S]: S[I] extends { get(): infer T } ? T : never }

type Key<T> = keyof NonNullable<T>

/** What a read of `K` gives: also `undefined` if the branch may be missing, or `K` is an open-ended key. */
type At<T, K> = T extends null | undefined
  ? undefined
  : K extends keyof T
    ? T[K] | (string extends keyof T ? Undeclared<T, K> : K extends number ? Undeclared<T, K> : never)
    : undefined

type Undeclared<T, K> = K extends keyof {
  [P in keyof T as string extends P ? never : number extends P ? never : P]: 0
}
  ? never
  : `${K & number}` extends keyof T
    ? string extends keyof T
      ? undefined
      : never
    : undefined

/** A value over time. It replays the current value to each subscriber, and never completes or errors. */
export interface ReadOnlyState<T> extends Observable<T> {
  /** The current value. Rethrows if a selector behind it throws. Works detached. */
  get(this: void): T
  /** The same values, with no writer. Works detached. */
  asObservable(this: void): Observable<T>
  /**
   * A memoised view through a pure function. It announces a result only if `equals` (by default `Object.is`)
   * tells it from the last.
   */
  select<U>(selector: (value: T) => U, equals?: Equals<U>): ReadOnlyState<U>
  /** A view of one key or a path of keys. Writes to other keys do not visit its subscribers. */
  select<A extends Key<T>>(a: A): ReadOnlyState<At<T, A>>
  select<A extends Key<T>, B extends Key<At<T, A>>>(a: A, b: B): ReadOnlyState<At<At<T, A>, B>>
  select<A extends Key<T>, B extends Key<At<T, A>>, C extends Key<At<At<T, A>, B>>>(
    a: A,
    b: B,
    c: C,
  ): ReadOnlyState<At<At<At<T, A>, B>, C>>
  select<
    A extends Key<T>,
    B extends Key<At<T, A>>,
    C extends Key<At<At<T, A>, B>>,
    D extends Key<At<At<At<T, A>, B>, C>>,
  >(
    a: A,
    b: B,
    c: C,
    d: D,
  ): ReadOnlyState<At<At<At<At<T, A>, B>, C>, D>>
}

/** A state that can be written. `P` is the type of its patches. All of its own methods work detached. */
export interface State<T, P = Partial<T>> extends ReadOnlyState<T> {
  /** Merges a patch one level into an object. Replaces a primitive, array, Map, Set or Date. */
  update(this: void, patch: Update<T, P>, label: string | undefined): void
  // A signature of its own, so that `patches.forEach(state.update)` compiles.
  update(this: void, patch: Update<T, P>): void
  /** Replaces the value. */
  set(this: void, value: T, label: string | undefined): void
  set(this: void, value: T): void
  /** Goes back to the defaults: the initial value or, in a facade, what its `initial` gives. */
  reset(this: void): void
  /** A writable view of one key. */
  nest<K extends keyof T>(this: void, key: K): State<T[K]>
  /** A view with no writer on it, at run time either. */
  readOnly(this: void): ReadOnlyState<T>
  /**
   * Every committed write from now on, in order; with `label`, only the writes that bear it. The label `restore`,
   * given by hand, marks stored data; an updater of that name does not.
   */
  changes(this: void, label?: string): Observable<Change<T>>
}

/** The options of {@link createState}. */
export interface StateOptions<T, P = Partial<T>> {
  /** Names the state in errors. */
  name?: string
  /** Replaces the merging rule of `update`. Return `current` to veto the patch. */
  merge?: ((current: T, patch: P) => T) & Partial<IsDeepMerge<never>>
}
