// A form beside TanStack Form's core, with the same zod schema and a subscriber to each field's value and error.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { libraries } from './form/libraries.mjs'
import { median, printTable, round } from './tools.mjs'

const PASSES = 3
const names = Object.keys(libraries)
const lines = [
  ['a keystroke, 500 valid fields', 'valid', 500],
  ['a keystroke, 500 fields of which half show an error', 'halfInvalid', 500],
  ['a keystroke, 500 fields and no schema', 'noSchema', 500],
  ['a keystroke, 10 valid fields', 'valid', 10],
  ['set up 500 fields', 'setUp', 500],
]

async function measure(...args) {
  const env = { ...process.env, NODE_ENV: 'production' }
  const child = fork(new URL('form/measure.mjs', import.meta.url), args, { env })
  child.on('exit', (code) => code && process.exit(code))
  return (await once(child, 'message'))[0]
}

const rows = []
for (const [title, workload, count] of lines) {
  const figures = names.map(() => [])
  // The libraries take turns, so that a slow spell of the machine falls on both alike.
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [index, name] of names.entries()) figures[index].push(await measure(name, workload, count))
  }
  const [ours, theirs] = figures.map(median)
  rows.push([title, round(ours), `${round(theirs)} (${round(theirs / ours)}x)`])
}
printTable(['workload (µs)', ...names], rows)
