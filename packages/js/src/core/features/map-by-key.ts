import { finalize, Observable, type OperatorFunction } from 'rxjs'
import { mapInTurn } from './map-in-turn'

export type Flatten = <T, R>(run: (value: T) => Observable<R>) => OperatorFunction<T, R>

interface Keying<T> {
  keyOf(value: T): unknown
  flatten: Flatten
  /** Set for `exhaust`, the one strategy under which a value may never get its run. */
  dropsWhileBusy: boolean
  /** Takes what `keyOf` throws. */
  report(error: unknown): void
}

/** Flattens the values of each key apart from the others. Unlike `groupBy`, it forgets a key once its runs are over. */
export function mapByKey<T, R>(
  run: (value: T) => Observable<R>,
  { keyOf, flatten, dropsWhileBusy, report }: Keying<T>,
): OperatorFunction<T, R> {
  return (source$) =>
    new Observable((subscriber) => {
      const busyKeys = new Map<unknown, (value: T) => void>()

      const runsOf = (key: unknown, first: T): Observable<Observable<R>> =>
        new Observable((runs) => {
          let unfinished = 0
          function finish(): void {
            if (--unfinished) return
            busyKeys.delete(key)
            runs.complete()
          }
          function add(value: T): void {
            if (unfinished && dropsWhileBusy) return
            unfinished++
            runs.next(run(value).pipe(finalize(finish)))
          }
          busyKeys.set(key, add)
          add(first)
        })

      const route = (value: T): Observable<R> =>
        new Observable((results) => {
          try {
            const key = keyOf(value)
            const add = busyKeys.get(key)
            if (!add) return flatten((run$: Observable<R>) => run$)(runsOf(key, value)).subscribe(results)
            add(value)
          } catch (error) {
            report(error)
          }
          results.complete()
        })

      return mapInTurn(route)(source$).subscribe(subscriber)
    })
}
