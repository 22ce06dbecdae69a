const held: (() => void)[] = []

/** Delivers the held events, oldest first. */
export function releaseEvents(): void {
  while (held.length) held.shift()!()
}

/** Keeps an event until the running commit has made its subscriptions: at most for a microtask. */
export function holdEvent(deliver: () => void): void {
  if (held.push(deliver) === 1) void Promise.resolve().then(releaseEvents)
}
