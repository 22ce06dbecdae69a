import type { Observable } from 'rxjs'
import type { ReadOnlyState, State } from '../state/types'

/** What every instance has, beside what its `setup` returned. */
export interface FacadeBase<S> {
  /** The instance's state. Only `setup` can write it. */
  readonly state: ReadOnlyState<S>
  /** Runs the features while it has subscribers: once, however many there are. Emits nothing. */
  readonly features$: Observable<never>
  /** Subscribes to `features$`, and returns the function that unsubscribes. */
  start(this: void): () => void
  /** The definition that made the instance. Providers find an instance by it. */
  readonly definition: { readonly name: string }
}

/** An instance of a facade. */
export type Facade<S, Api> = Api & FacadeBase<S>

/** The type of a definition's instances: `FacadeOf<typeof counter>`. */
export type FacadeOf<D> = D extends { create(...args: never[]): infer F } ? F : never

export interface CreateOptions<S, Deps> {
  deps?: Deps
  /** A patch for the initial state, or for `state` if that is given. `reset` applies it again. */
  initial?: Partial<S>
  /** A whole state, such as a server's, to start from. `reset` does not bring it back. */
  state?: S
}

/** The arguments of `create`. `deps` is required if `setup` needs it. */
export type CreateArgs<S, Deps> = undefined extends Deps
  ? [options?: CreateOptions<S, Deps>]
  : [options: CreateOptions<S, Deps> & { deps: Deps }]

/** What {@link defineFacade} returns: a recipe for instances. */
export interface FacadeDefinition<S, Api, Deps = undefined> {
  readonly name: string
  /** A fresh initial state, for a parent to place in its own. */
  initial(this: void): S
  /** Makes an instance. Nothing runs until its `features$` is subscribed. */
  create(this: void, ...args: CreateArgs<S, Deps>): Facade<S, Api>
}

/** Optional keys count too. `mount` throws if one is absent when it is called. */
type KeysHolding<S, Child> = { [K in keyof S]-?: Required<S>[K] extends Child ? K : never }[keyof S]

/** What `setup` works with. */
export interface FacadeContext<S> {
  state: State<S>
  /** Adds features, also while the instance runs. Returns the function that removes them. */
  run(this: void, ...features$: Observable<unknown>[]): () => void
  /** Runs a child facade on one key of the state. It starts and stops with this one. Set an optional key first. */
  mount<ChildState, Api, Deps>(
    this: void,
    key: KeysHolding<S, ChildState>,
    definition: FacadeDefinition<ChildState, Api, Deps>,
    ...deps: undefined extends Deps ? [deps?: Deps] : [deps: Deps]
  ): Facade<ChildState, Api>
}

/** The argument of {@link defineFacade}. */
export interface FacadeConfig<S, Api, Deps> {
  /** Names the facade and its state in errors. */
  name: string
  /** Returns the initial state. A function, so that instances share nothing. */
  initial: () => S
  /** Runs once per instance. Declares its features, and returns its handlers and selections. */
  setup: (context: FacadeContext<S>, deps: Deps) => Api
}
