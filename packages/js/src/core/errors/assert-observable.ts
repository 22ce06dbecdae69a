import { isObservable } from 'rxjs'
import { refuseNativeObservable } from '../../shared/native-observable'

export function assertObservable(source: unknown, caller: string): void {
  if (!isObservable(source)) {
    refuseNativeObservable(source, caller)
    throw new TypeError(
      `${caller} needs an Observable, but got ${source === null ? source : Array.isArray(source) ? 'an array' : typeof source}. ` +
        'Pass a state, event.$ or what a feature returns.',
    )
  }
}
