import { tap, type Observable } from 'rxjs'
import { timeTravel } from '../../../shared/time-travel'
import type { Call } from '../repeats'

/** The part of zone.js that we use. */
interface Zones {
  current: { scheduleMicroTask(source: string, callback: () => void): unknown }
}

/**
 * Has zone.js redraw after a value that came from outside the zone of the call. Only for a bound field or a DevTools
 * jump: an app may keep its other streams outside on purpose.
 */
export function wakingZone({ method, source$ }: Call): Observable<unknown> {
  const { Zone } = globalThis as { Zone?: Zones }
  const zone = Zone?.current
  if (!zone) return source$
  return source$.pipe(
    tap(() => {
      if (Zone.current === zone || !(method === 'bind' || timeTravel.isUnderWay)) return
      // Angular redraws once, after the last of these. Entering its zone would redraw for each field.
      zone.scheduleMicroTask('rx-facade', () => {})
    }),
  )
}
