// Times one library on one workload, and sends the median microseconds to the parent process.
import assert from 'node:assert/strict'
import { setTimeout } from 'node:timers/promises'
import { z } from 'zod'
import { median } from '../tools.mjs'
import { libraries } from './libraries.mjs'

const [library, workload, count] = process.argv.slice(2)
const SAMPLES = 7
const SAMPLE_MS = 200

const names = Array.from({ length: Number(count) }, (_, index) => `field${index}`)
const isEmpty = (index) => workload === 'halfInvalid' && index % 2 === 1
const values = Object.fromEntries(names.map((name, index) => [name, isEmpty(index) ? '' : 'text']))
const schema =
  workload === 'noSchema'
    ? undefined
    : z.object(Object.fromEntries(names.map((name) => [name, z.string().min(1, 'Required')])))

const shown = new Map()
const open = () => libraries[library](values, schema, (name, ...both) => shown.set(name, both))
const type = open()
const typedIn = names[2]
let keystrokes = 0
const operation = workload === 'setUp' ? open : () => type(typedIn, `text ${++keystrokes}`)

/** Includes the timers and promises that the operations have left behind. */
async function sample() {
  const start = performance.now()
  let runs = 0
  for (; performance.now() - start < SAMPLE_MS; runs++) await operation()
  await setTimeout()
  return ((performance.now() - start) * 1000) / runs
}

const samples = []
for (let index = 0; index < SAMPLES + 2; index++) samples.push(await sample())

type(typedIn, 'last')
assert.deepEqual(shown.get(typedIn), ['last', undefined])
if (workload === 'halfInvalid') assert.deepEqual(shown.get(names[1]), ['', 'Required'])
type(typedIn, '')
assert.deepEqual(shown.get(typedIn), ['', schema && 'Required'])

process.send(median(samples.slice(2)), () => process.exit())
