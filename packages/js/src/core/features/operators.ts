import { filter, map, Observable, type MonoTypeOperatorFunction, type OperatorFunction } from 'rxjs'

function holdWhile<T>(paused$: Observable<boolean>, lastOnly: boolean): OperatorFunction<T, T[]> {
  return (source$) =>
    new Observable((subscriber) => {
      let paused = false
      let held: T[] = []
      const flush = (): void => {
        const values = held
        held = []
        if (values.length) subscriber.next(values)
      }
      const error = (cause: unknown): void => {
        flush()
        subscriber.error(cause)
      }
      subscriber.add(
        paused$.subscribe({
          next(value) {
            paused = value
            if (!paused) flush()
          },
          error,
        }),
      )
      if (subscriber.closed) return
      return source$.subscribe({
        next(value) {
          held[lastOnly ? 0 : held.length] = value
          if (!paused) flush()
        },
        error,
        complete() {
          flush()
          subscriber.complete()
        },
      })
    })
}

/**
 * Emits `[value]` while open. While `paused$` is true it holds values, and emits them as one array on
 * reopening or when the source ends.
 *
 * @example
 * edits$.pipe(batchWhen(offline$))
 */
export function batchWhen<T>(paused$: Observable<boolean>): OperatorFunction<T, T[]> {
  return holdWhile(paused$, false)
}

/**
 * Passes values on while open. While `paused$` is true it holds the last one, and emits it on reopening or
 * when the source ends.
 *
 * @example
 * prices$.pipe(throttleWhen(hidden$))
 */
export function throttleWhen<T>(paused$: Observable<boolean>): MonoTypeOperatorFunction<T> {
  return (source$) =>
    source$.pipe(
      holdWhile(paused$, true),
      map(([value]) => value as T),
    )
}

/**
 * Leaves out `undefined`, and narrows the type to match.
 *
 * @example
 * state.select('selectedId').pipe(skipUndefined())
 */
export function skipUndefined<T>(): OperatorFunction<T | undefined, T> {
  return filter((value): value is T => value !== undefined)
}
