import type { RouterInternals } from './internals'
import { formatQuery } from './query'
import type { Binding } from './query-binding'

/** Serves all the bindings of one router, so that what they write together is one navigation. */
export interface QueryWriter {
  bindings: Set<Binding>
  /** Updates each state, and then the URL. Call it while announcements are held, so that nothing interrupts it. */
  sync(): void
}

const writers = /* @__PURE__ */ new WeakMap<RouterInternals, QueryWriter>()

/** It navigates only while the router is idle. So it starts from the latest URL, and cancels no other navigation. */
function createQueryWriter(router: RouterInternals): QueryWriter {
  const bindings = new Set<Binding>()
  let sent = 0

  function sync(): void {
    const route = router.route.get()
    const progress = router.readProgress()
    const writes = [...bindings].flatMap((binding) => binding(route, progress, sent) ?? [])
    if (!writes.length) return
    const url = new URL(progress.landed!.url.href)
    url.search = formatQuery(writes.reduce((all, { query }) => ({ ...all, ...query }), route.query))
    sent = progress.started + 1
    router.go(url.href, { replace: !writes.some(({ isPush }) => isPush) })
  }

  return { bindings, sync }
}

export function queryWriterOf(router: RouterInternals): QueryWriter {
  if (!writers.has(router)) writers.set(router, createQueryWriter(router))
  return writers.get(router)!
}
