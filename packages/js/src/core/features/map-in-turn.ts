import { finalize, mergeMap, Observable, takeWhile, type OperatorFunction, type Subscriber } from 'rxjs'
import { Fifo } from '../../shared/fifo'

/** `mergeMap` with a limit. RxJS's own recurses once for each waiting value whose run ends at once. */
export function mapInTurn<T, R>(run: (value: T) => Observable<R>, limit: number): OperatorFunction<T, R> {
  function connect(this: Subscriber<R>, source$: Observable<T>): void {
    const waiting = new Fifo<T>()
    let admitted: Subscriber<T>
    let running = 0
    let isAdmitting = false
    let isSourceOver = false

    const admit = (value: T): void => {
      running++
      admitted.next(value)
    }
    const admitWaiting = (): void => {
      if (isAdmitting) return
      isAdmitting = true
      while (waiting.first && running < limit && !this.closed) admit(waiting.take() as T)
      isAdmitting = false
      if (isSourceOver && !waiting.first) admitted.complete()
    }
    const endRun = (): void => {
      running--
      admitWaiting()
    }

    new Observable<T>((subscriber) => {
      admitted = subscriber
      // Lets a `take` downstream stop a synchronous source.
      return source$.pipe(takeWhile(() => !subscriber.closed)).subscribe({
        next: (value) => (running < limit && !waiting.first ? admit(value) : waiting.push(value)),
        error: (error) => subscriber.error(error),
        complete() {
          isSourceOver = true
          admitWaiting()
        },
      })
    })
      .pipe(mergeMap((value) => run(value).pipe(finalize(endRun))))
      .subscribe(this)
  }
  // Lifted as RxJS's operators are, so that the result still names its source.
  return (source$) => source$.lift(connect)
}
