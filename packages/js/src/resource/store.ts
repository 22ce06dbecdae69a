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

/** A load's share in a request. */
interface Share {
  /** It began after the request became outdated, so it takes nothing from it. */
  isLate: boolean
  /** Loads again, in place of a result that this request will not give. */
  restart(): void
}

/** One request, and everybody who waits for it. */
interface Flight<T> {
  users: Map<Subscriber<T>, Share>
  attempt: Subscription
  answer?: Answer<T>
  /** It follows one that a reload aborted or spared. If reloads aborted it too, polling would never show data. */
  isReplacement?: boolean
  /** Set once a reload has spared it: how long it may go on. Its answers are shown, but not cached. */
  sparedUntil?: 'answer' | 'end'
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
    const overtaken = flight && !flight.answer && this.end(key, flight)
    this.publish(key, value, flight, () => true)
    if (overtaken) flight.users.forEach((_, user) => user.complete())
  }

  /** Aborts the requests for a key, or for all. Whoever still wants an answer then loads again. */
  invalidate(onlyKey?: string): void {
    if (onlyKey === undefined) this.entries.clear()
    else this.entries.delete(onlyKey)
    const keys =
      onlyKey === undefined ? new Set([...this.flights.keys(), ...this.watchers.keys()]) : [onlyKey]
    // Every stale request stops before anybody is told, so that nobody can join one.
    const affected = Array.from(keys, (key) => {
      const watchers = [...(this.watchers.get(key) ?? [])]
      const flight = this.flights.get(key)
      this.announcing.delete(key)
      if (flight) this.end(key, flight)
      return { key, watchers, flight }
    })
    for (const { key, watchers, flight } of affected) {
      this.tellOutdated(key, watchers)
      flight?.users.forEach((share) => share.restart())
    }
  }

  /** As `invalidate`, but lets a replacement give one answer first. With `waits`, any request runs to its end. */
  reload(key: string, waits = false): void {
    const flight = this.flights.get(key)
    // An answer that is being announced may reach everybody, or reloading on hearing it would starve the others.
    if (flight && (waits || (flight.answer ? this.isAnnouncing(key, flight) : flight.isReplacement))) {
      flight.sparedUntil = waits ? (flight.sparedUntil ?? 'end') : 'answer'
      this.entries.delete(key)
      this.tellOutdated(key, [...(this.watchers.get(key) ?? [])])
    } else {
      this.invalidate(key)
      if (flight) this.markReplacement(key)
    }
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
   * The cached answer, or else a share in the one request for `key`, which ends when its last user leaves. If that
   * request is aborted, or was outdated already, this falls silent and calls `loadAgain`.
   */
  load(key: string, request$: Observable<T>, loadAgain: () => void): Observable<T> {
    return new Observable((user) => {
      const running = this.flights.get(key)
      const isLate = !!running?.sparedUntil
      const cached = this.read(key) ?? (isLate ? undefined : running?.answer)
      if (cached && (!running || isLate)) {
        user.next(cached.value)
        return user.complete()
      }
      const flight: Flight<T> = running ?? { users: new Map(), attempt: new Subscription() }
      this.flights.set(key, flight)
      flight.users.set(user, { isLate, restart: () => (user.unsubscribe(), loadAgain()) })
      user.add(() => {
        flight.users.delete(user)
        if (!flight.users.size) this.end(key, flight)
      })
      if (isLate) {
        // A stream may never end, and this load would have nothing to show.
        flight.sparedUntil = 'answer'
        this.finishIfDue(key, flight)
      } else if (cached) user.next(cached.value)
      else if (!running) this.send(key, flight, request$)
    })
  }

  private send(key: string, flight: Flight<T>, request$: Observable<T>): void {
    flight.attempt.add(
      request$.subscribe({
        next: (value) => {
          if (this.flights.get(key) === flight) this.publish(key, value, flight, () => !flight.sparedUntil)
        },
        error: (error) => this.finish(key, flight, (user) => user.error(error)),
        complete: () => this.finish(key, flight),
      }),
    )
  }

  private finish(key: string, flight: Flight<T>, tell = (user: Subscriber<T>) => user.complete()): void {
    if (!this.end(key, flight)) return
    flight.users.forEach((share, user) => (share.isLate ? share.restart() : tell(user)))
    if (flight.sparedUntil) this.markReplacement(key)
  }

  private finishIfDue(key: string, flight: Flight<T>): void {
    if (flight.sparedUntil === 'answer' && flight.answer && !this.isAnnouncing(key, flight))
      this.finish(key, flight)
  }

  /** Returns whether the request was still running. */
  private end(key: string, flight: Flight<T>): boolean {
    if (this.flights.get(key) !== flight) return false
    this.flights.delete(key)
    // What `set` stored meanwhile must not stand in for the reload that waits.
    if (flight.sparedUntil) this.entries.delete(key)
    flight.attempt.unsubscribe()
    return true
  }

  private markReplacement(key: string): void {
    const flight = this.flights.get(key)
    if (flight) flight.isReplacement = true
  }

  private isAnnouncing(key: string, flight: Flight<T>): boolean {
    return this.announcing.get(key) === flight.answer
  }

  private tellOutdated(key: string, watchers: Watcher<T>[]): void {
    for (const watcher of watchers) if (this.watchers.get(key)?.has(watcher)) watcher(undefined)
  }

  /** A value that is not fresh goes only to the loads that began before it became outdated. */
  private publish(key: string, value: T, flight: Flight<T> | undefined, isFresh: () => boolean): void {
    const answer = { value, storedAt: Date.now() }
    if (isFresh()) this.entries.set(key, answer)
    if (flight) flight.answer = answer

    const isCurrent = (): boolean => this.announcing.get(key) === answer
    const watchers = this.watchers.get(key)
    this.announcing.set(key, answer)
    for (const [user, { isLate }] of [...(flight?.users ?? [])]) if (isCurrent() && !isLate) user.next(value)
    for (const watcher of [...(watchers ?? [])])
      if (isCurrent() && isFresh() && watchers?.has(watcher)) watcher(answer)
    this.announcing.delete(key)
    if (flight) this.finishIfDue(key, flight)
  }
}
