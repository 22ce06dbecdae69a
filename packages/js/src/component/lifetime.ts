import { Subscription, type Observable } from 'rxjs'
import { handleError, type ErrorHandler } from '../errors/handler'
import { createScope, type Listener, type Scope } from '../scope/create-scope'

/** What a lifetime asks of the kind of host that it serves. */
export interface HostKind {
  isAttached(): boolean
  /** Whether a host first seen attached may be in its connect hook. Absent if moves end everything anyway. */
  mayBeConnecting?(): boolean
  /** Brings news of the host up to date. Runs before each subscription. */
  refresh?(): void
  /** Is told whether any subscription, running or waiting, depends on the host's whereabouts. */
  track?(needed: boolean): void
  /** Whether the host is known to have been attached before it was first seen. */
  wasAttached?: boolean
}

interface Entry {
  source$: Observable<unknown>
  listener?: Listener<unknown>
  /** Whether it outlasts an absence of a host that has a connect name. */
  resumes: boolean
  /** Set if a connect hook may have made it. Another run of the hook gives the same site. */
  site?: string
  handle: Subscription
  running?: Subscription
}

/** Runs a component's subscriptions while it is attached. See docs/architecture.md. */
export class Lifetime {
  kind!: HostKind
  private scope?: Scope
  private readonly entries = new Set<Entry>()
  private sites?: Map<string, Entry>
  /** Present while the connect hook may be running: how often each callback has subscribed in it. */
  private hookCalls?: Map<string, number>
  private attached = false
  private everAttached = false
  private hasLeft = false
  private settling = false

  constructor(
    readonly revives: boolean,
    private readonly onError?: ErrorHandler,
  ) {}

  add(
    source$: Observable<unknown>,
    listener: Entry['listener'],
    resumes: boolean,
    name: unknown,
  ): Subscription {
    this.refresh()
    const handle = new Subscription(() => {
      this.entries.delete(entry)
      if (entry.site && this.sites?.get(entry.site) === entry) this.sites.delete(entry.site)
      if (this.kind.track && !this.entries.size) this.settleSoon()
      entry.running?.unsubscribe()
    })
    const entry: Entry = { source$, listener, resumes, handle, site: undefined, running: undefined }
    this.entries.add(entry)
    if (this.hookCalls) this.replaceEarlierRun(entry, String(name), this.hookCalls)
    this.kind.track?.(true)

    const isAttached = this.kind.isAttached()
    if (!isAttached) this.settleSoon()
    // Without a connect name, a constructor may count on the first value.
    if (isAttached || !(this.revives || this.hasBeenAttached())) this.start(entry)
    return handle
  }

  refresh(): void {
    this.kind.refresh?.()
    this.notice()
  }

  /** Acts on an attachment, if there has been one. */
  notice(): void {
    if (this.attached || !this.kind.mayBeConnecting || !this.kind.isAttached()) return
    this.everAttached = true
    this.settleSoon()
    if (!this.hasLeft && !this.kind.mayBeConnecting()) return
    this.attached = true
    this.hookCalls = new Map()
    // The connect hook gets the chance to replace its own, so that they do not run twice.
    this.entries.forEach((entry) => entry.site || this.start(entry))
  }

  /** The host has been removed, or is being moved. */
  leave(): void {
    this.attached = false
    this.hasLeft = true
    this.hookCalls = undefined
    this.settleSoon()
  }

  /** Starts, suspends or ends subscriptions to match where the host is now. */
  settle(): void {
    this.hookCalls = undefined
    this.attached = this.kind.isAttached()
    if (this.attached) {
      this.everAttached = true
      this.entries.forEach((entry) => this.start(entry))
    } else if (this.hasBeenAttached() && !this.revives) {
      this.destroy()
    } else {
      this.entries.forEach((entry) => this.suspend(entry))
    }
    this.kind.track?.(this.entries.size > 0)
    // An untracked host moves unseen, so its next subscription may come from its connect hook.
    if (this.kind.track && !this.entries.size) this.attached = false
  }

  /** Ends every subscription for good. */
  destroy(): void {
    const { scope } = this
    const entries = [...this.entries]
    this.scope = undefined
    scope?.destroy()
    for (const entry of entries) entry.handle.unsubscribe()
  }

  /** What has been subscribed so far did not come from the connect hook. */
  forgetSites(): void {
    this.entries.forEach((entry) => (entry.site = undefined))
    this.sites = undefined
    this.hookCalls = new Map()
  }

  private hasBeenAttached(): boolean {
    return this.everAttached || !!this.kind.wasAttached
  }

  private replaceEarlierRun(entry: Entry, name: string, hookCalls: Map<string, number>): void {
    const count = (hookCalls.get(name) ?? 0) + 1
    hookCalls.set(name, count)
    const sites = (this.sites ??= new Map())
    sites.get((entry.site = `${count} ${name}`))?.handle.unsubscribe()
    sites.set(entry.site, entry)
  }

  private start(entry: Entry): void {
    if (entry.running || entry.handle.closed) return
    // In place before the first value, which may lead back here or unsubscribe.
    const running = (entry.running = new Subscription())
    const subscription = (this.scope ??= createScope({ onError: this.onError })).subscribe(
      entry.source$,
      entry.listener,
    )
    running.add(subscription)
    subscription.add(() => entry.running === running && entry.handle.unsubscribe())
  }

  private suspend(entry: Entry): void {
    const { running } = entry
    entry.running = undefined
    try {
      running?.unsubscribe()
    } catch (error) {
      handleError(error, this.onError)
    }
    if (!entry.resumes && this.hasBeenAttached()) entry.handle.unsubscribe()
  }

  private settleSoon(): void {
    if (this.settling) return
    this.settling = true
    void Promise.resolve().then(() => {
      this.settling = false
      this.kind.refresh?.()
      this.settle()
    })
  }
}
