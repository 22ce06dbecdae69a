// Runs every library through the workloads, checks that they delivered the same, and prints the tables.
// An argument limits it to one workload.
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { median, printTable, round } from './tools.mjs'
import { workloads } from './workloads.mjs'

const OURS = 'rx-facade'
const RXJS_PEERS = ['rx-state-utils', 'elf']
const LIBRARIES = [
  OURS,
  ...RXJS_PEERS,
  'zustand',
  'nanostores',
  'preact-signals',
  'combine-latest',
  'rxjs-map',
  'floor',
]
const PASSES = Number(process.env.PASSES ?? 9)

// [workload, kind, the least peer time / our time, peers]
const TARGETS = [
  ['write', 'must', 1, RXJS_PEERS],
  ['write', 'aim', 1, ['zustand']],
  ['fanOut', 'must', 2, RXJS_PEERS],
  ['fanOut', 'must', 1, ['zustand']],
  ['fanOut', 'aim', 1 / 1.5, ['floor']],
  ['selections', 'must', 5, [...RXJS_PEERS, 'zustand']],
  ['selections', 'aim', 15, [...RXJS_PEERS, 'zustand']],
  ['chain', 'must', 2, ['combine-latest']],
  ['chain', 'aim', 1, ['preact-signals']],
  ['diamond', 'must', 2, ['combine-latest', 'rxjs-map']],
  ['diamond', 'aim', 1, ['preact-signals']],
  ['batch', 'must', 1, ['elf']],
  ['batch', 'aim', 2, ['elf']],
  ['component', 'must', 2, ['rx-state-utils']],
  ['component', 'aim', 5, ['rx-state-utils']],
]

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

const time = (name, id) => Math.min(...runs[name].map(({ results }) => results[id]?.nanoseconds))
const ratio = (name, id) => time(name, id) / time(OURS, id)

function cell(name, id) {
  if (!time(name, id)) return '–'
  return round(time(name, id)) + (name === OURS ? '' : ` (${round(ratio(name, id))}x)`)
}

function bytesCell(name) {
  const bytes = median(runs[name].map((run) => run.bytes))
  return bytes ? round(bytes) : '–'
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`)
console.log('Every library delivered the same values. Nanoseconds per operation (peer time / our time):\n')
printTable(
  ['workload', ...LIBRARIES],
  [
    ...ids.map((id) => [workloads[id].title, ...LIBRARIES.map((name) => cell(name, id))]),
    ['bytes per subscription', ...LIBRARIES.map(bytesCell)],
  ],
)
printTable(
  ['workload', 'target', 'against the fastest of', 'measured', 'result'],
  TARGETS.filter(([id]) => ids.includes(id)).map(([id, kind, least, peers]) => {
    const measured = Math.min(...peers.map((name) => ratio(name, id)))
    const result = measured >= least ? 'met' : 'missed'
    return [workloads[id].title, `${kind} ${round(least)}x`, peers.join(', '), `${round(measured)}x`, result]
  }),
)
