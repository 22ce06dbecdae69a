import { isObservable } from 'rxjs'

export function assertObservable(source: unknown, caller: string): void {
  if (!isObservable(source)) {
    throw new TypeError(
      `${caller} needs an Observable, but got ${source === null ? source : Array.isArray(source) ? 'an array' : typeof source}. ` +
        'Pass a state, event.$ or what a feature returns.',
    )
  }
}
