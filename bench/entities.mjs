// Collections beside their peers, with every row subscribed. An argument limits it to the workloads whose titles
// hold that text, and PEERS=elf;zustand to some peers.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { libraries } from './entities/libraries.mjs'
import { median, printTable, round } from './tools.mjs'

const OURS = 'rx-facade'
const ALL =
  process.env.PEERS === undefined
    ? Object.keys(libraries)
    : [OURS, ...process.env.PEERS.split(';').filter(Boolean)]
const WITH_GROUPS = ALL.filter((name) => name === OURS || name === 'tanstack-db')
const PASSES = Number(process.env.PASSES ?? 3)

const lines = [
  ['edit one row of 10,000 (µs)', 'edit', 10_000, ALL],
  ['edit one row of 1,000 (µs)', 'edit', 1000],
  ['edit one row of 100,000 (µs)', 'edit', 100_000],
  ['edit one row under a view of 10,000 (µs)', 'view', 10_000],
  ['the same view, recomputed from an array (µs)', 'recompute', 10_000],
  ['`setAll`, every row changed (µs)', 'setAll', 10_000, ALL],
  ['`setAll`, equal rows (µs)', 'setAllEqual', 10_000, ALL],
  ['`setAll`, into an empty table without subscribers (µs)', 'firstSetAll', 10_000, ALL],
  ['append one row (µs)', 'append', 10_000, ALL],
  ['edit one row of 10,000, under 100 groups (µs)', 'groupsEdit', 10_000, WITH_GROUPS],
  ['edit one row of 100,000, under 100 groups (µs)', 'groupsEdit', 100_000, WITH_GROUPS],
  ['set up 100 groups of 10,000 rows (µs)', 'groupsSetUp', 10_000, WITH_GROUPS],
  ['set up 100 groups of 100,000 rows (µs)', 'groupsSetUp', 100_000, WITH_GROUPS],
  ['bytes per row', 'bytes', 10_000, ALL],
  ['bytes per row, without subscribers', 'bytesUnwatched', 10_000, ALL],
  ['bytes per undo step on 10,000 rows: edits', 'undoEdits', 10_000],
  ['bytes per undo step on 100,000 rows: edits', 'undoEdits', 100_000],
  ['bytes per undo step on 10,000 rows: appends, removals and moves', 'undoMixed', 10_000],
  ['bytes per undo step on 10,000 rows: `setAll` with a new first row', 'undoRefetches', 10_000],
].filter(([title]) => title.includes(process.argv[2] ?? ''))

async function measure(...args) {
  const env = { ...process.env, NODE_ENV: 'production' }
  const child = fork(new URL('entities/measure.mjs', import.meta.url), args, {
    env,
    execArgv: ['--expose-gc'],
  })
  child.on('exit', (code) => code && process.exit(code))
  return (await once(child, 'message'))[0]
}

/** Each of its 10,000 subscriptions would look at each of the 10,000 changes. */
const takesMinutes = (name, workload) => name === 'tanstack-db' && workload === 'setAll'

for (const idKind of ['number', 'text']) {
  const figures = {}
  // The libraries take turns, so that a slow spell of the machine falls on all alike.
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [title, workload, count, names = [OURS]] of lines) {
      for (const name of names.filter((name) => !takesMinutes(name, workload))) {
        ;(figures[title + name] ??= []).push(await measure(name, workload, count, idKind))
      }
    }
  }
  const cell = (title, name) => {
    if (!figures[title + name]) return ''
    const [theirs, ours] = [name, OURS].map((each) => median(figures[title + each]))
    return round(theirs) + (name === OURS ? '' : ` (${round(theirs / ours)}x)`)
  }
  printTable(
    [`ids are ${idKind}`, ...ALL],
    lines.map(([title]) => [title, ...ALL.map((name) => cell(title, name))]),
  )
}
