import { resource } from '@rx-facade/js/resource'
import { Subject } from 'rxjs'

/** A loader whose calls, in `loads`, are settled by hand. */
export function manualLoader() {
  const loads = []
  function loader(query, signal) {
    const answer$ = new Subject()
    loads.push({
      query,
      signal,
      emit: (value) => answer$.next(value),
      fail: (error) => answer$.error(error),
      answer(value) {
        answer$.next(value)
        answer$.complete()
      },
    })
    return answer$
  }
  return { loader, loads }
}

/** Subscribes to a resource. `shown` holds each emission as "status data error". */
export function mountResource(loader, options?, onResult?) {
  const query$ = new Subject()
  const shown = []
  const subscription = query$.pipe(resource(loader, options)).subscribe((result) => {
    shown.push([result.status, result.data, result.error].filter((part) => part !== undefined).join(' '))
    onResult?.(result)
  })
  return {
    shown,
    ask: (...queries) => queries.forEach((query) => query$.next(query)),
    stop: () => subscription.unsubscribe(),
  }
}
