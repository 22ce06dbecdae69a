import { tagOf } from './objects'

/** Browsers have an Observable of their own, which RxJS 7 can neither subscribe to nor convert. */
export function refuseNativeObservable(source: unknown, caller: string): void {
  if (tagOf(source) !== 'Observable') return
  throw new TypeError(
    `${caller} needs an RxJS Observable, but got the browser's own. Replace target.when(type) with ` +
      "fromEvent(target, type), or subscribe to it inside RxJS's new Observable().",
  )
}
