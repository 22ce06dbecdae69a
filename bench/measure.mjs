// Measures one library, in a process of its own, and prints the results as JSON.
import { bytesPerSubscription } from './tools.mjs'
import { workloads } from './workloads.mjs'

const CHECKED_WRITES = 200
const WARM_UP_MS = 200
const SAMPLE_MS = 30
const SAMPLES = 9

const [name, only] = process.argv.slice(2)
const { default: library } = await import(`./libraries/${name}.mjs`)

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

function takeSamples(operation) {
  let times = 1
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) {
    times = Math.min(times * 4, Math.ceil((SAMPLE_MS * 1e6) / nanosecondsEach(operation, times)))
  }
  return Array.from({ length: SAMPLES }, () => nanosecondsEach(operation, times))
}

const results = {}
for (const [id, { needs, build, settledOnly }] of Object.entries(workloads)) {
  if (!library[needs] || (only && only !== id)) continue
  const operation = build(library, sink)
  const delivered = JSON.stringify(deliveries(operation, settledOnly))
  globalThis.gc()
  results[id] = { delivered, samples: takeSamples(operation) }
}
console.log(JSON.stringify({ results, bytes: library.store && bytesPerSubscription(library) }))
