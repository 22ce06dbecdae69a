import { pageWide } from '../shared/page-wide'
import type { Progress, Shown } from './guarded-navigation'

export interface StartedRouter {
  run(): void
  pause(): void
  readShown(): Shown | undefined
  /** A router from an earlier release lacks this. */
  readProgress?(): Progress
  /** Does nothing unless the router is paused. */
  mirror(shown: Shown): void
  go(url: string, options: { replace: boolean }): void
}

/** The routers that are started in the browser, newest first, each with the URL of its root. */
const started = /* @__PURE__ */ pageWide<{ root: string; router: StartedRouter }[]>('started routers', [])

export const newestRouter = (root: string): StartedRouter | undefined =>
  started.find((entry) => entry.root === root)?.router

/** Brings the paused routers of a root up to date with the newest. */
export function mirrorNewest(root: string): void {
  for (const { router } of started.filter((entry) => entry.root === root)) {
    // Read for each, because a subscriber of the one before may have navigated.
    const shown = newestRouter(root)?.readShown()
    if (shown) router.mirror(shown)
  }
}

/**
 * Runs a router in place of the earlier one with the same root, which a hot update leaves behind: two would
 * undo each other's moves. The result gives the place back.
 */
export function runAsNewest(root: string, router: StartedRouter): () => void {
  const entry = { root, router }
  const earlier = newestRouter(root)
  started.unshift(entry)
  earlier?.pause()
  router.run()
  return () => {
    const wasNewest = newestRouter(root) === router
    started.splice(started.indexOf(entry), 1)
    if (wasNewest) newestRouter(root)?.run()
  }
}
