const held: (() => void)[] = []
let released = 0

/** Delivers the held events, oldest first. */
export function releaseEvents(): void {
  while (released < held.length) held[released++]!()
  held.length = released = 0
}

/** Delivers an event after the held ones; or at once if it answers one of them, as if that had never waited. */
export function deliverEvent(deliver: () => void): void {
  if (!released) releaseEvents()
  deliver()
}

/** Keeps an event until the running commit has made its subscriptions: at most for a microtask. */
export function holdEvent(deliver: () => void): void {
  if (held.push(deliver) === 1) void Promise.resolve().then(releaseEvents)
}
