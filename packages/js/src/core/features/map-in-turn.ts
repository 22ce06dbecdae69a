import { finalize, Observable, type OperatorFunction, type Subscriber } from 'rxjs'
import { Fifo } from '../../shared/fifo'
import { handleError } from '../errors/handler'

/**
 * `mergeMap`, for runs that never fail. RxJS's own recurses once for each waiting value whose run ends at once,
 * and takes time in proportion to all runs to drop one.
 */
export function mapInTurn<T, R>(run: (value: T) => Observable<R>, limit = Infinity): OperatorFunction<T, R> {
  function connect(this: Subscriber<R>, source$: Observable<T>): void {
    const waiting = new Fifo<T>()
    const running = new Set<Subscriber<R>>()
    let isStartingWaiting = false
    let isSourceOver = false

    const start = (value: T): void => {
      // Known before it begins, because its first result may end the subscription.
      new Observable<R>((slot) => {
        running.add(slot)
        run(value)
          .pipe(finalize(() => running.delete(slot) && startWaiting()))
          .subscribe(slot)
      }).subscribe((result) => this.next(result))
    }

    const startWaiting = (): void => {
      if (isStartingWaiting) return
      isStartingWaiting = true
      while (waiting.first && running.size < limit && !this.closed) start(waiting.take() as T)
      isStartingWaiting = false
      if (isSourceOver && !running.size) this.complete()
    }

    const stopRuns = (): void => {
      for (const slot of running) {
        try {
          slot.unsubscribe()
        } catch (error) {
          handleError(error)
        }
      }
    }

    // Tied on before it begins, so that a `take` downstream stops a synchronous source.
    new Observable<T>((input) => {
      this.add(input)
      this.add(stopRuns)
      source$.subscribe(input)
    }).subscribe({
      next: (value) => (running.size < limit && !waiting.first ? start(value) : waiting.push(value)),
      error: (error) => this.error(error),
      complete() {
        isSourceOver = true
        startWaiting()
      },
    })
  }
  // Lifted as RxJS's operators are, so that the result still names its source.
  return (source$) => source$.lift(connect)
}
