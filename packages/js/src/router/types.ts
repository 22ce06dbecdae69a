import type { ReadOnlyState } from '@rx-facade/js'
import type { Observable } from 'rxjs'

export type Routes = Record<string, string>

/** A key that the URL repeats holds an array. */
export type Query = { readonly [key: string]: string | readonly string[] | undefined }

type QueryValue = string | number | boolean | null | undefined
// Mapped over its own keys, because an interface does not fit an index signature.
type QueryInput<Q> = object & { [K in keyof Q]: QueryValue | readonly QueryValue[] }

type Segments<Path> = Path extends `${infer Head}/${infer Rest}` ? Head | Segments<Rest> : Path
type KeyOf<Segment> = Segment extends `:${infer Key}` ? Key : Segment extends '*' ? '*' : never
type OptionalKey<Segment> = Segment extends `${infer Stem}?` ? KeyOf<Stem> : never
type RequiredKey<Segment> = Segment extends `${string}?` ? never : KeyOf<Segment>
type Flat<T> = { [K in keyof T]: T[K] } & {}

type Params<Path, Value> = string extends Path
  ? { readonly [key: string]: Value | undefined }
  : Flat<
      { readonly [K in RequiredKey<Segments<Path>>]: Value } & {
        readonly [K in OptionalKey<Segments<Path>>]?: Value | undefined
      }
    >

type ParamsInput<Path> = [keyof Params<Path, 0>] extends [never]
  ? Record<string, never>
  : Params<Path, string | number>

/** For a union of paths, this asks for the parameters of them all. */
type Args<Path, Last> = [RequiredKey<Segments<Path>>] extends [never]
  ? [params?: ParamsInput<Path>, options?: Last]
  : [params: ParamsInput<Path>, options?: Last]

interface NamedRoute<Name, P> {
  readonly name: Name
  readonly params: P
  readonly query: Query
  /** The path and query, in the form that `toUrl` gives and `go` takes. A guard's `to` has the fragment too. */
  readonly url: string
}

type Destination<R> =
  | { [Name in keyof R & string]: NamedRoute<Name, Params<R[Name], string>> }[keyof R & string]
  | NamedRoute<'notFound', Params<'/', string>>

/**
 * Where the app is: a union by `name`. Beside the names of the table there are `notFound`, and `starting` for
 * the time until the router runs and its guards have decided on the first URL.
 */
export type Route<R = Routes> = Destination<R> | NamedRoute<'starting', Params<'/', string>>

/** The type of a router's routes: `RouteOf<typeof router>`. */
export type RouteOf<T> = T extends { route: { get(): infer R } } ? R : never

/**
 * Decides on a navigation: `true` allows it, `false` cancels it, and a URL redirects it. The signal aborts when
 * a later navigation takes over or the router stops.
 */
export type Guard<R = Routes> = (
  to: Destination<R>,
  from: Route<R>,
  signal: AbortSignal,
) => boolean | string | PromiseLike<boolean | string>

/** The options of {@link createRouter}. */
export interface RouterOptions<R = Routes> {
  /**
   * Names and their paths. A segment is fixed text, `:name`, `:name?` or, at the end, `*` or `*?`. Where nothing
   * follows, `*` gives `''` as its parameter, and `*?` gives none.
   */
  routes: R & { notFound?: never; starting?: never }
  /** Where the URL lives: after the `#`, in the path, or in the router alone. */
  mode: 'hash' | 'history' | 'memory'
  /** The path that the app is served under. Hash mode needs none, and ignores it. */
  basePath?: string
  /** The first URL in memory mode, and in any mode on a server. It includes the base path. */
  initialUrl?: string
}

/** What {@link createRouter} returns. All methods work detached. */
export interface Router<R = Routes> {
  /** The route that the guards have allowed. It, its `params` and its `query` keep their identity until they change. */
  readonly route: ReadOnlyState<Route<R>>
  /** The URL of a route, for an `href`, a redirect or `go`. Works while the router is stopped. */
  toUrl<Name extends keyof R & string, Q extends QueryInput<Q>>(
    this: void,
    name: Name,
    ...paramsAndQuery: Args<R[Name], Q>
  ): string
  /** Goes to a route, if the guards allow it. `replace` overwrites the current history entry. */
  navigate<Name extends keyof R & string, Q extends QueryInput<Q>>(
    this: void,
    name: Name,
    ...paramsAndOptions: Args<R[Name], { query?: Q; replace?: boolean }>
  ): void
  /** Goes to a URL of the app, if the guards allow it. Any other URL is reported, and not followed. */
  go(this: void, url: string, options?: { replace?: boolean }): void
  /** A feature: while it is subscribed, `guard` is asked before each change of route. */
  guard(this: void, guard: Guard<R>): Observable<never>
  /** Runs the router while it has subscribers: once, however many there are. Emits nothing. */
  readonly features$: Observable<never>
  /** Subscribes to `features$`, and returns the function that unsubscribes. */
  start(this: void): () => void
}

/** A route of any table, as the router's own code sees it. */
export type AnyRoute = NamedRoute<string, Readonly<Record<string, string | undefined>>>
