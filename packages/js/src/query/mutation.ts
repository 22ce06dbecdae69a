import { toState, type ReadOnlyState } from '@rx-facade/js'
import {
  MutationObserver,
  type DefaultError,
  type MutateOptions,
  type MutationObserverOptions,
  type MutationObserverResult,
  type QueryClient,
} from '@tanstack/query-core'
import { Observable } from 'rxjs'
import { assertClient, whileMounted } from './client'

/** What {@link mutation} returns. */
export interface Mutation<Data = unknown, Failure = DefaultError, Variables = void, Context = unknown> {
  /** TanStack's result for the latest call. */
  readonly state: ReadOnlyState<MutationObserverResult<Data, Failure, Variables, Context>>
  /**
   * Runs the mutation, with or without subscribers. Works detached. The promise rejects on failure, and may be ignored
   * if a subscriber of `state` or an `onError` hears of that. Of calls that overlap, only the latest reaches `state`
   * and its own `options`.
   */
  mutate(
    this: void,
    variables: Variables,
    options?: MutateOptions<Data, Failure, Variables, Context>,
  ): Promise<Data>
}

/**
 * A TanStack Query mutation: its result as a state, and a function that runs it.
 *
 * @example
 * const { state, mutate } = mutation(client, { mutationFn: postComment })
 */
export function mutation<Data = unknown, Failure = DefaultError, Variables = void, Context = unknown>(
  client: QueryClient,
  options: MutationObserverOptions<Data, Failure, Variables, Context>,
): Mutation<Data, Failure, Variables, Context> {
  assertClient(client, 'mutation()')
  if (typeof options !== 'object' || !options || 'subscribe' in options) {
    throw new TypeError('mutation() needs an object of options, such as { mutationFn }.')
  }
  const observer = new MutationObserver(client, options)
  const current = (): MutationObserverResult<Data, Failure, Variables, Context> => observer.getCurrentResult()
  const results$ = whileMounted<ReturnType<typeof current>>(client, (subscriber) =>
    observer.subscribe((result) => subscriber.next(result)),
  )
  let isShown = false
  const shown$ = new Observable<ReturnType<typeof current>>((subscriber) => {
    isShown = true
    subscriber.add(() => (isShown = false))
    return results$.subscribe(subscriber)
  })

  return {
    state: toState(shown$, current(), current),
    mutate(variables, callbacks) {
      // Takes in defaults that the client has been given since.
      observer.setOptions(options)
      let isHeard = !!(observer.options.onError || client.getMutationCache().config.onError)
      // TanStack calls `callbacks`, and resumes a mutation that was paused offline, only while it is observed.
      const running = results$.subscribe()
      const result: Promise<Data> = observer
        .mutate(variables, {
          ...callbacks,
          // Called only if this is still the latest call, and before a subscriber can reset, retry or leave.
          onError(...failure) {
            isHeard ||= isShown || !!callbacks?.onError
            callbacks?.onError?.(...failure)
          },
        })
        .finally(() => {
          running.unsubscribe()
          // Any other failure is left to the caller or, as an unhandled rejection, to the host.
          if (isHeard) result.catch(() => {})
        })
      return result
    },
  }
}
