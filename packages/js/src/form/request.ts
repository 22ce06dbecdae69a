import { isObservable, Observable } from 'rxjs'

/** Runs `send` on subscription, and gives its reply, or its last value once it has completed. */
export function request(send: (signal: AbortSignal) => unknown): Observable<unknown> {
  return new Observable((subscriber) => {
    const controller = new AbortController()
    let isOver = false
    let lastValue: unknown

    function succeed(reply: unknown): void {
      isOver = true
      subscriber.next(reply)
      subscriber.complete()
    }

    function fail(error: unknown): void {
      isOver = true
      subscriber.error(error)
    }

    subscriber.add(() => isOver || controller.abort())
    try {
      const result = send(controller.signal)
      if (isObservable(result)) {
        return result.subscribe({
          next: (value) => (lastValue = value),
          error: fail,
          complete: () => succeed(lastValue),
        })
      }
      if (Object(result).then) (result as PromiseLike<unknown>).then(succeed, fail)
      else succeed(result)
    } catch (error) {
      fail(error)
    }
  })
}
