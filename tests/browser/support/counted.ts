import { Observable } from 'rxjs'

/** Wraps a source to count its subscriptions. */
export function counted(source$ = new Observable()) {
  const count = { started: 0, live: 0 }
  const counted$ = new Observable((subscriber) => {
    count.started++
    count.live++
    subscriber.add(() => count.live--)
    return source$.subscribe(subscriber)
  })
  return [counted$, count]
}
