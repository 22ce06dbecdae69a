export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1]

export const round = (value) => Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString('en-US')

export function printTable(header, rows) {
  console.log([header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n'))
  console.log()
}

export function heapUsed() {
  globalThis.gc()
  globalThis.gc()
  return process.memoryUsage().heapUsed
}

/** The heap that a whole-state subscription takes, with the handle that ends it but without its callback. */
export function bytesPerSubscription(library) {
  const count = 20_000
  const store = library.store({ a: 0 })
  const slots = Array.from({ length: count }, () => ({ callback: () => undefined, handle: null }))
  const before = heapUsed()
  for (const slot of slots) slot.handle = store.subscribe(slot.callback)
  const bytes = (heapUsed() - before) / slots.length
  store.writeA(1)
  return bytes
}
