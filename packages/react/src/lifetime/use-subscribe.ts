import { handleError, type Listener } from '@rx-facade/js'
import type { DependencyList } from 'react'
import type { Observable, Observer } from 'rxjs'
import { checkListener } from '../../../js/src/shared/development/check-listener'
import { useLatest } from './effects'
import { useScope } from './use-scope'

/**
 * Subscribes once per mount, and again when `deps` change. The latest `listener` gets the values. An observer
 * is completed when the subscription ends; a failure is reported, unless the observer has an `error` method.
 *
 * @example
 * useSubscribe(state.select('title'), (title) => (document.title = title))
 */
export function useSubscribe<T>(
  source$: Observable<T>,
  listener: Listener<T>,
  deps: DependencyList = [],
): void {
  const latest = useLatest<Partial<Observer<T>> | undefined>(
    typeof listener === 'function' ? { next: listener } : listener,
  )
  useScope((scope) => {
    DEV: checkListener(source$, listener, 'useSubscribe()')
    scope.subscribe(source$, {
      next: (value) => latest.current?.next?.(value),
      error: (error) => (latest.current?.error ? latest.current.error(error) : handleError(error)),
      complete: () => latest.current?.complete?.(),
    })
  }, deps)
}

/**
 * Runs features while the component is mounted. Those of later renders are ignored, so they can be built inline.
 *
 * @example
 * useJustSubscribe(Features.setText(text$), Features.addTodo(add$))
 */
export function useJustSubscribe(...features$: Observable<unknown>[]): void {
  useScope((scope) => scope.justSubscribe(...features$), [])
}

/**
 * Runs the features that `create` returns, and replaces them when `deps` change. `create` is called after the
 * commit, so it can read the component's refs.
 *
 * @example
 * useFeatures(() => [Features.watchRoom(roomId)], [roomId])
 */
export function useFeatures(create: () => readonly Observable<unknown>[], deps: DependencyList = []): void {
  useScope((scope) => {
    const features$: unknown = typeof create === 'function' && create()
    if (!Array.isArray(features$)) {
      throw new TypeError('useFeatures() needs a function that returns an array: () => [feature$].')
    }
    scope.justSubscribe(...features$)
  }, deps)
}
