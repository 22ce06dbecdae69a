// Runs every library through the workloads, checks that they delivered the same, and prints the tables.
// An argument limits it to one workload, and PEERS=zustand,elf to some peers.
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { median, printTable, round } from './tools.mjs'
import { workloads } from './workloads.mjs'

const OURS = 'rx-facade'
const PEERS = [
  'rx-state-utils',
  'elf',
  'zustand',
  'nanostores',
  'preact-signals',
  'alien-signals',
  'combine-latest',
  'rxjs-map',
  'floor',
]
const LIBRARIES = [OURS, ...(process.env.PEERS?.split(',') ?? PEERS)]
const PASSES = Number(process.env.PASSES ?? 9)

const script = fileURLToPath(new URL('measure.mjs', import.meta.url))
const runs = Object.fromEntries(LIBRARIES.map((name) => [name, []]))
// Passes take turns, so that a slow spell of the machine does not fall on one library.
for (let pass = 0; pass < PASSES; pass++) {
  for (const name of LIBRARIES) {
    const env = { ...process.env, NODE_ENV: 'production' }
    const args = ['--expose-gc', script, name, ...process.argv.slice(2)]
    runs[name].push(JSON.parse(execFileSync(process.execPath, args, { env })))
  }
}

const ids = Object.keys(runs[OURS][0].results)
for (const name of LIBRARIES) {
  for (const [id, { delivered }] of runs[name].flatMap(({ results }) => Object.entries(results))) {
    if (delivered !== runs[OURS][0].results[id].delivered) {
      throw new Error(`${name} and ${OURS} delivered different values in "${workloads[id].title}".`)
    }
  }
}

const samplesOf = (name, id) => runs[name].flatMap(({ results }) => results[id]?.samples ?? [])
const fastest = (samples) => Math.min(...samples)

function rowsOf(id) {
  return LIBRARIES.filter((name) => samplesOf(name, id).length).map((name) => [
    name === OURS ? workloads[id].title : '',
    name,
    ...[fastest, median].map((pick) => {
      const time = pick(samplesOf(name, id))
      return round(time) + (name === OURS ? '' : ` (${round(time / pick(samplesOf(OURS, id)))}x)`)
    }),
  ])
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`)
console.log('Every library delivered the same values. Nanoseconds per operation (peer time / our time):\n')
printTable(['workload', 'library', 'fastest', 'median'], ids.flatMap(rowsOf))
const stores = LIBRARIES.filter((name) => runs[name][0].bytes)
printTable(
  ['', ...stores],
  [['bytes per subscription', ...stores.map((name) => round(median(runs[name].map(({ bytes }) => bytes))))]],
)
