import { Observable, Subscription, type Subscriber } from 'rxjs'
import { RecentMap } from './recent-map'

/** An answer in a box, since `undefined` is an answer too. */
export interface Answer<T> {
  value: T
}

/** Hears each new answer for a key, and `undefined` when the key is invalidated. */
type Watcher<T> = (answer: Answer<T> | undefined) => void

/** A resource, as `clear` sees it. */
interface Viewer {
  /** Drops its data and its loads. Runs none of the app's code. */
  forget(): void
  /** Tells its subscribers. */
  show(): void
}

/** One request, and everybody who waits for it. */
interface Flight<T> {
  users: Set<Subscriber<T>>
  attempt: Subscription
  answer?: Answer<T>
  /** Whether an invalidation lets it give one answer first. Else invalidating often would stop every request. */
  mayAnswer?: boolean
  /** Invalidated since it began. Its first answer is shown but not cached, and ends it. */
  isOutdated?: boolean
}

/** What stands behind a cache: answers, and the requests for them. It has no timers: expiry is checked on reading. */
export class Store<T> {
  readonly viewers = new Set<Viewer>()
  private entries: RecentMap<Answer<T> & { storedAt: number }>
  private flights = new Map<string, Flight<T>>()
  private watchers = new Map<string, Set<Watcher<T>>>()
  /** The answer that is being announced for each key. That stops if a listener replaces or forgets it. */
  private announcing = new Map<string, Answer<T>>()

  constructor(
    private ttlMs: number,
    maxEntries: number,
  ) {
    this.entries = new RecentMap(maxEntries)
  }

  read(key: string): Answer<T> | undefined {
    const entry = this.entries.get(key)
    if (!entry || Date.now() - entry.storedAt < this.ttlMs) return entry
    this.entries.delete(key)
    return undefined
  }

  set(key: string, value: T): void {
    const flight = this.flights.get(key)
    // A request that began earlier may answer with something older. A stream that has answered goes on.
    const overtaken = flight && (!flight.answer || flight.isOutdated)
    if (overtaken) this.end(key, flight)
    this.publish(key, value, flight)
    if (overtaken) flight.users.forEach((user) => user.complete())
  }

  /** Stops or outdates the requests for a key, or for all. Whoever still wants an answer then loads again. */
  invalidate(onlyKey?: string): void {
    if (onlyKey === undefined) this.entries.clear()
    else this.entries.delete(onlyKey)
    const keys =
      onlyKey === undefined ? new Set([...this.flights.keys(), ...this.watchers.keys()]) : [onlyKey]
    // Every stale request is dealt with before anybody is told, so that nobody takes one for fresh.
    const affected = Array.from(keys, (key) => ({
      watchers: [...(this.watchers.get(key) ?? [])],
      stranded: this.outdate(key),
      key,
    }))
    for (const { key, watchers, stranded } of affected) {
      for (const watcher of watchers) if (this.watchers.get(key)?.has(watcher)) watcher(undefined)
      stranded?.forEach((user) => user.complete())
    }
  }

  /** As `invalidate`, but never stops a request that has yet to answer. */
  reload(key: string): void {
    const flight = this.flights.get(key)
    if (flight) flight.mayAnswer = true
    this.invalidate(key)
  }

  isOutdated(key: string): boolean {
    return !!this.flights.get(key)?.isOutdated
  }

  clear(): void {
    const flights = [...this.flights.values()]
    const viewers = [...this.viewers]
    for (const held of [this.entries, this.flights, this.announcing]) held.clear()
    // Aborting and showing run the app's code, which must find nothing old anywhere.
    for (const viewer of viewers) viewer.forget()
    for (const flight of flights) flight.attempt.unsubscribe()
    for (const viewer of viewers) viewer.show()
  }

  /** Returns the function that stops watching. */
  watch(key: string, watcher: Watcher<T>): () => void {
    const watchers = this.watchers.get(key) ?? new Set()
    this.watchers.set(key, watchers.add(watcher))
    return () => {
      if (watchers.delete(watcher) && !watchers.size) this.watchers.delete(key)
    }
  }

  /**
   * The cached answer, or else a share in the one request for `key`, which ends when its last user leaves. It
   * completes with no value if an invalidation stops that request.
   */
  load(key: string, request$: Observable<T>, mayAnswer: boolean): Observable<T> {
    return new Observable((user) => {
      const running = this.flights.get(key)
      const cached = this.read(key) ?? running?.answer
      if (cached && !running) {
        user.next(cached.value)
        return user.complete()
      }
      const flight: Flight<T> = running ?? { users: new Set(), attempt: new Subscription() }
      this.flights.set(key, flight)
      flight.mayAnswer ||= mayAnswer
      flight.users.add(user)
      user.add(() => {
        flight.users.delete(user)
        if (!flight.users.size) this.end(key, flight)
      })
      if (cached) user.next(cached.value)
      else if (!running) this.send(key, flight, request$)
    })
  }

  private send(key: string, flight: Flight<T>, request$: Observable<T>): void {
    const finish = (tell: (user: Subscriber<T>) => void): void => {
      if (this.end(key, flight)) flight.users.forEach(tell)
    }
    const complete = (): void => finish((user) => user.complete())
    flight.attempt.add(
      request$.subscribe({
        next: (value) => {
          if (this.flights.get(key) === flight) this.publish(key, value, flight)
          if (flight.isOutdated) complete()
        },
        error: (error) => finish((user) => user.error(error)),
        complete,
      }),
    )
  }

  /** Returns the users of the key's request, if that had to stop. */
  private outdate(key: string): Set<Subscriber<T>> | undefined {
    const flight = this.flights.get(key)
    if (flight?.mayAnswer && (!flight.answer || this.announcing.has(key))) {
      flight.isOutdated = true
      return undefined
    }
    this.announcing.delete(key)
    return flight && this.end(key, flight) ? flight.users : undefined
  }

  /** Returns whether the request was still running. */
  private end(key: string, flight: Flight<T>): boolean {
    if (this.flights.get(key) !== flight) return false
    this.flights.delete(key)
    flight.attempt.unsubscribe()
    return true
  }

  private publish(key: string, value: T, flight?: Flight<T>): void {
    const answer = { value, storedAt: Date.now() }
    if (!this.isOutdated(key)) this.entries.set(key, answer)
    if (flight) flight.answer = answer

    const isCurrent = (): boolean => this.announcing.get(key) === answer
    const watchers = this.watchers.get(key)
    this.announcing.set(key, answer)
    for (const user of [...(flight?.users ?? [])]) if (isCurrent()) user.next(value)
    for (const watcher of [...(watchers ?? [])]) if (isCurrent() && watchers?.has(watcher)) watcher(answer)
    this.announcing.delete(key)
  }
}
