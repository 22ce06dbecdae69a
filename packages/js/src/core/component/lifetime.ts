import { Observable, Subscription, takeWhile } from 'rxjs'
import { handleError, type ErrorHandler } from '../errors/handler'
import type { CallSite } from './call-site'

/** Where a host is, and how it ends. */
export interface Whereabouts {
  isAttached(): boolean
  /** Whether the host is known to have been attached before now. */
  wasAttached?: boolean
  /** Ends every subscription for good. Absent if the host can come back. */
  destroy?: () => void
  /** Is told whether any subscription, running or waiting, depends on where the host is. */
  track?: (isNeeded: boolean, isSettled?: boolean) => void
  onError?: ErrorHandler
}

/**
 * Makes a stream run only while its host is attached. A `oneStay` stream completes where another would pause.
 * A `feature` has no listener to replay a value to, so it runs on if the connect hook brings it again.
 */
export type Gate = <T>(
  source$: Observable<T>,
  caller: CallSite,
  kind?: 'oneStay' | 'feature',
) => Observable<T>

/** Starts and stops a host's streams as it comes and goes. See docs/architecture.md. */
export interface Lifetime {
  gate: Gate
  /** The connect hook may be about to subscribe. `isFirstRun` if it has certainly not done so before. */
  arrive(isFirstRun?: boolean): void
  /** The host has been removed, or is being moved. */
  leave(): void
  /** Starts, pauses or ends the streams to match where the host is now. */
  settle(): void
}

interface Entry {
  /** Set if a connect hook may have made it. Another run of the hook gives the same site. */
  site?: string
  source$: Observable<unknown>
  start(): void
  pause(): void
  end(): void
}

export function createLifetime({ isAttached, wasAttached, destroy, track, onError }: Whereabouts): Lifetime {
  const entries = new Set<Entry>()
  let mayBeInHook = false
  /** How often each name has subscribed in the latest run of the connect hook. */
  let hookCalls: Map<string, number> | undefined
  let settling: Promise<void> | undefined

  function settle(): void {
    mayBeInHook = false
    if (isAttached()) {
      wasAttached = true
      entries.forEach((entry) => entry.start())
    } else if (wasAttached && destroy) destroy()
    else entries.forEach((entry) => entry.pause())
    track?.(entries.size > 0, true)
  }

  function settleSoon(): void {
    settling ||= Promise.resolve().then(() => {
      settling = undefined
      settle()
    })
  }

  function nextSite({ name, isHook }: CallSite): string | undefined {
    if (!mayBeInHook && !isHook) return
    const count = ((hookCalls ||= new Map()).get(name) || 0) + 1
    hookCalls.set(name, count)
    return `${count} ${name}`
  }

  return {
    settle,
    arrive(isFirstRun) {
      wasAttached = true
      mayBeInHook = true
      hookCalls = undefined
      settleSoon()
      entries.forEach((entry) => {
        if (isFirstRun) entry.site = undefined
        // The hook gets the chance to replace its own, so that they do not run twice.
        if (!entry.site && isAttached()) entry.start()
      })
    },
    leave() {
      mayBeInHook = false
      hookCalls = undefined
      settleSoon()
    },
    gate: (source$, caller, kind) =>
      new Observable((subscriber) => {
        let running: Subscription | undefined
        const end = (): void => subscriber.complete()
        const site = nextSite(caller)
        const earlier = site ? [...entries].find((each) => each.site === site) : undefined
        if (kind === 'feature' && earlier?.source$ === source$) {
          if (isAttached()) earlier.start()
          return end()
        }
        earlier?.end()
        const entry: Entry = {
          site,
          source$,
          end,
          start() {
            if (running) return
            // In place before the first value, which may lead back here or unsubscribe.
            subscriber.add((running = new Subscription()))
            running.add(
              // Lets a `take` downstream stop a synchronous source.
              (kind === 'oneStay' ? source$.pipe(takeWhile(() => !subscriber.closed)) : source$).subscribe(
                (value) => subscriber.next(value),
                (error) => subscriber.error(error),
                end,
              ),
            )
          },
          pause() {
            const stopped = running
            running = undefined
            try {
              stopped?.unsubscribe()
            } catch (error) {
              handleError(error, onError)
            }
            if (kind === 'oneStay' && wasAttached) end()
          },
        }
        entries.add(entry)
        subscriber.add(() => {
          entries.delete(entry)
          settleSoon()
        })
        track?.(true)
        settleSoon()
        // Without a connect name, a constructor may count on the first value.
        if (isAttached() || (destroy && !wasAttached)) entry.start()
      }),
  }
}
