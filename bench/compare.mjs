// Runs every library through the workloads, checks that they delivered the same, and prints the tables.
// An argument limits it to one workload, and PEERS=zustand,elf to some peers.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { cpus } from 'node:os'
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
const PASSES = Number(process.env.PASSES ?? 15)

const SAMPLES = 9

const ids = process.argv[2] ? [process.argv[2]] : Object.keys(workloads)
const measured = {}
const figuresOf = (name, id) => (measured[`${name} ${id}`] ??= [])

function launch(name) {
  const env = { ...process.env, NODE_ENV: 'production' }
  const child = fork(new URL('measure.mjs', import.meta.url), [name], { env, execArgv: ['--expose-gc'] })
  child.on('exit', (code) => code && process.exit(code))
  async function ask(...message) {
    child.send(message)
    return (await once(child, 'message'))[0].answer
  }
  return { name, ask, stop: () => child.disconnect() }
}

async function compare(libraries, id) {
  const entrants = []
  let ours
  for (const library of libraries) {
    const delivered = await library.ask('prepare', id)
    if (!delivered) continue
    if (delivered !== (ours ??= delivered)) {
      throw new Error(`${library.name} and ${OURS} delivered different values in "${workloads[id].title}".`)
    }
    entrants.push(library)
  }
  // They take turns sample by sample, so that a slow spell of the machine falls on all alike.
  for (let sample = 0; sample < SAMPLES; sample++) {
    for (const { name, ask } of entrants) figuresOf(name, id).push(await ask('sample'))
  }
}

// Each pass has new processes, because the compiler does not always make the same of the same code.
for (let pass = 0; pass < PASSES; pass++) {
  const libraries = LIBRARIES.map(launch)
  for (const id of ids) await compare(libraries, id)
  for (const { name, ask, stop } of libraries) {
    figuresOf(name, 'bytes').push(await ask('bytes'))
    stop()
  }
}

const fastest = (samples) => Math.min(...samples)

function rowsOf(id) {
  return LIBRARIES.filter((name) => figuresOf(name, id).length).map((name) => [
    name === OURS ? workloads[id].title : '',
    name,
    ...[fastest, median].map((pick) => {
      const time = pick(figuresOf(name, id))
      return round(time) + (name === OURS ? '' : ` (${round(time / pick(figuresOf(OURS, id)))}x)`)
    }),
  ])
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`)
console.log('Every library delivered the same values. Nanoseconds per operation (peer time / our time):\n')
printTable(['workload', 'library', 'fastest', 'median'], ids.flatMap(rowsOf))
const stores = LIBRARIES.filter((name) => figuresOf(name, 'bytes')[0])
printTable(
  ['', ...stores],
  [['bytes per subscription', ...stores.map((name) => round(median(figuresOf(name, 'bytes'))))]],
)
