import { Observable, Subscription, type Subscriber } from 'rxjs'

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
  request$: Observable<T>
  users: Set<Subscriber<T>>
  attempt?: Subscription
  answer?: Answer<T>
}

/** What stands behind a cache. It has no timers: expiry is checked on reading. */
export class Store<T> {
  readonly viewers = new Set<Viewer>()
  /** In order of use, the oldest first. */
  private entries = new Map<string, Answer<T> & { storedAt: number }>()
  private flights = new Map<string, Flight<T>>()
  private watchers = new Map<string, Set<Watcher<T>>>()
  /** What is being announced for each key. An announcement stops when a listener causes a newer one. */
  private announcing = new Map<string, object>()

  constructor(
    private ttlMs: number,
    private maxEntries: number,
  ) {}

  read(key: string): Answer<T> | undefined {
    const entry = this.entries.get(key)
    this.entries.delete(key)
    if (!entry || Date.now() - entry.storedAt >= this.ttlMs) return undefined
    this.entries.set(key, entry)
    return entry
  }

  set(key: string, value: T): void {
    const flight = this.flights.get(key)
    // A request that began earlier may answer with something older. A stream that has answered goes on.
    const overtaken = flight && !flight.answer
    if (overtaken) this.end(key, flight)
    this.publish(key, value, flight)
    if (overtaken) flight.users.forEach((user) => user.complete())
  }

  invalidate(onlyKey?: string): void {
    if (onlyKey === undefined) this.entries.clear()
    else this.entries.delete(onlyKey)
    const keys =
      onlyKey === undefined ? [...new Set([...this.flights.keys(), ...this.watchers.keys()])] : [onlyKey]
    // Every stale request stops before anybody is told, so that nobody can join one.
    const stopped = keys.map((key) => {
      const flight = this.flights.get(key)
      flight?.attempt?.unsubscribe()
      if (flight) flight.answer = undefined
      return flight
    })
    const { watchers } = this
    keys.forEach((key, index) => {
      if (watchers !== this.watchers) return
      this.announce(key, undefined)
      const flight = stopped[index]
      if (flight?.attempt?.closed && this.flights.get(key) === flight) this.send(key, flight)
    })
  }

  clear(): void {
    const flights = [...this.flights.values()]
    const viewers = [...this.viewers]
    for (const held of [this.entries, this.flights, this.announcing]) held.clear()
    this.watchers = new Map()
    // Aborting and showing run the app's code, which must find nothing old anywhere.
    for (const viewer of viewers) viewer.forget()
    for (const flight of flights) flight.attempt?.unsubscribe()
    for (const viewer of viewers) viewer.show()
  }

  /** Returns the function that stops watching. */
  watch(key: string, watcher: Watcher<T>): () => void {
    const byKey = this.watchers
    const watchers = byKey.get(key) ?? new Set()
    byKey.set(key, watchers.add(watcher))
    return () => {
      if (watchers.delete(watcher) && !watchers.size) byKey.delete(key)
    }
  }

  /** The cached answer, or else a share in the one request for `key`, which ends when its last user leaves. */
  load(key: string, request$: Observable<T>): Observable<T> {
    return new Observable((user) => {
      const running = this.flights.get(key)
      const cached = this.read(key) ?? running?.answer
      if (cached && !running) {
        user.next(cached.value)
        return user.complete()
      }
      const flight: Flight<T> = running ?? { request$, users: new Set() }
      this.flights.set(key, flight)
      flight.users.add(user)
      user.add(() => {
        flight.users.delete(user)
        if (!flight.users.size) this.end(key, flight)
      })
      if (cached) user.next(cached.value)
      else if (!running && !user.closed) this.send(key, flight)
    })
  }

  private send(key: string, flight: Flight<T>): void {
    const attempt = (flight.attempt = new Subscription())
    const isWanted = (): boolean => !attempt.closed && this.flights.get(key) === flight
    const finish = (tell: (user: Subscriber<T>) => void): void => {
      if (!isWanted()) return
      this.end(key, flight)
      flight.users.forEach(tell)
    }
    attempt.add(
      flight.request$.subscribe({
        next: (value) => isWanted() && this.publish(key, value, flight),
        error: (error) => finish((user) => user.error(error)),
        complete: () => finish((user) => user.complete()),
      }),
    )
  }

  private end(key: string, flight: Flight<T>): void {
    if (this.flights.get(key) !== flight) return
    this.flights.delete(key)
    flight.attempt?.unsubscribe()
  }

  private publish(key: string, value: T, flight?: Flight<T>): void {
    const entry = { value, storedAt: Date.now() }
    this.entries.delete(key)
    this.entries.set(key, entry)
    if (this.entries.size > this.maxEntries) this.entries.delete(this.entries.keys().next().value!)
    if (flight) flight.answer = entry
    this.announce(key, entry, flight?.users)
  }

  private announce(key: string, answer: Answer<T> | undefined, users: Iterable<Subscriber<T>> = []): void {
    const turn = {}
    const isCurrent = (): boolean => this.announcing.get(key) === turn
    const watchers = this.watchers.get(key)
    this.announcing.set(key, turn)
    for (const user of [...users]) if (answer && isCurrent()) user.next(answer.value)
    for (const watcher of [...(watchers ?? [])]) if (isCurrent() && watchers?.has(watcher)) watcher(answer)
    this.announcing.delete(key)
  }
}
