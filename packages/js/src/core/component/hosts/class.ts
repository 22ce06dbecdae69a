import type { HostKind, Lifetime } from '../lifetime'
import { hasBareHook, wrapHook } from './wrap-hook'

/** A host whose hooks are looked up by name on the instance, so that replacing them there is enough. */
export class ClassHost implements HostKind {
  runsUntilDestroyed: boolean
  private lastHook?: 'connect' | 'destroy' = undefined
  /** Whether the connect hook may have begun before it was wrapped. */
  private mayBeInHook: boolean

  constructor(
    protected readonly host: object,
    protected readonly lifetime: Lifetime,
    private readonly destroyName: string,
    private readonly connectName?: string,
  ) {
    this.runsUntilDestroyed = !connectName
    this.mayBeInHook = !!connectName && connectName in host
  }

  /** Apart from the constructor, so that a subclass is complete by then. */
  follow(): this {
    // A hook that is a class field overwrites the wrapper, if it is initialised later.
    const mayBeField = this.connectName || !Object.getPrototypeOf(this.host)?.[this.destroyName]
    this.refresh()
    if (mayBeField) this.lifetime.whenConstructed(() => this.wrapHooks())
    return this
  }

  refresh(): void {
    this.mayBeInHook ||= !this.lastHook && !!this.connectName && hasBareHook(this.host, this.connectName)
    this.wrapHooks()
    if (!(this.mayBeInHook || this.lifetime.phase === 'new') || this.isConstructing()) return
    if (this.mayBeInHook) this.lifetime.arrive()
    else this.lifetime.enter('attached')
    this.mayBeInHook = false
  }

  isAttached(): boolean {
    return this.lastHook !== 'destroy'
  }

  protected isConstructing(): boolean {
    return false
  }

  private wrapHooks(): void {
    wrapHook(this.host, this.destroyName, this.afterDestroy)
    if (this.connectName) wrapHook(this.host, this.connectName, this.afterConnect, this.beforeConnect)
  }

  private readonly afterDestroy = (): void => {
    if (!this.connectName) return this.lifetime.end()
    this.lastHook = 'destroy'
    this.lifetime.leave()
  }

  private readonly beforeConnect = (): void => {
    this.mayBeInHook = false
    if (this.lifetime.phase !== 'new') this.refresh()
    if (this.lastHook) this.lifetime.leave()
    this.lastHook = 'connect'
    this.lifetime.arrive()
  }

  private readonly afterConnect = (): void => this.lifetime.settle()
}
