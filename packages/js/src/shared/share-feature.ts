import { Observable, Subscription } from 'rxjs'

/**
 * A feature that runs once, however many subscribe. `start` adds its teardown to `running`, which ends with the last
 * subscriber. RxJS's `share` does the same, but adds 3 kB to the download.
 */
export function shareFeature(start: (running: Subscription) => void): Observable<never> {
  let running: Subscription
  let subscribers = 0
  return new Observable<never>((subscriber) => {
    const isFirst = !subscribers++
    if (isFirst) running = new Subscription()
    subscriber.add(() => --subscribers || running.unsubscribe())
    if (isFirst) start(running)
  })
}
