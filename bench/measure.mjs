// Measures one library, in a process of its own, as compare.mjs asks.
import { bytesPerSubscription } from './tools.mjs'
import { workloads } from './workloads.mjs'

const CHECKED_WRITES = 200
const WARM_UP_MS = 200
const SAMPLE_MS = 30

const { default: library } = await import(`./libraries/${process.argv[2]}.mjs`)

const sink = {
  checking: false,
  count: 0,
  hash: 0,
  last: 0,
  hear(value) {
    this.count++
    this.hash = (this.hash + value) | 0
    this.last = value
  },
}

/** What each of a fixed series of writes delivers. */
function deliveries(operation, settledOnly) {
  sink.checking = true
  const result = Array.from({ length: CHECKED_WRITES }, (_, index) => {
    sink.count = sink.hash = sink.last = 0
    operation(1000 + index * 101)
    return settledOnly ? sink.last : [sink.count, sink.hash]
  })
  sink.checking = false
  return result
}

let writes = 0
function nanosecondsEach(operation, times) {
  const start = performance.now()
  // Small integers, each different from the last.
  for (let done = 0; done < times; done++) operation(++writes & 0xfffff)
  return ((performance.now() - start) * 1e6) / times
}

let operation
let times

const commands = {
  /** Builds a workload and warms it up. Returns what it delivers, or nothing if the library has no part in it. */
  prepare(id) {
    const { needs, build, settledOnly } = workloads[id]
    if (!library[needs]) return
    operation = build(library, sink)
    const delivered = JSON.stringify(deliveries(operation, settledOnly))
    globalThis.gc()
    times = 1
    for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) {
      times = Math.min(times * 4, Math.ceil((SAMPLE_MS * 1e6) / nanosecondsEach(operation, times)))
    }
    return delivered
  },
  sample: () => nanosecondsEach(operation, times),
  bytes: () => library.store && bytesPerSubscription(library),
}

process.on('message', ([command, id]) => process.send({ answer: commands[command](id) }))
