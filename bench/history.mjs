// What a write and an undo cost under a history, with and without its options. Run it after `npm run build`.
import { createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { createHistory } from '@rx-facade/js/history'
import { median, printTable, round } from './tools.mjs'

const SAMPLES = 15
const skip = ({ label }) => label === 'server'
const numbered = (length) => Array.from({ length }, (_, id) => ({ id, title: 0, votes: 0 }))
let writes = 0

function start(initial, options) {
  const state = createState(initial)
  const { undo, features$ } = createHistory(state, options)
  features$.subscribe()
  return { state, undo }
}

function counter(options) {
  const { state, undo } = start({ count: 0 }, options)
  return { undo, write: () => state.update({ count: ++writes }) }
}

/** Each edit is followed by a skipped write to the same row, if there is a `skip`. */
function inCollection(length, options) {
  const { state, undo } = start({ issues: entities(numbered(length)) }, options)
  const issues = collection(state.nest('issues'))
  function write() {
    const id = (++writes * 7919) % length
    issues.update(id, { title: writes })
    if (options) issues.update(id, { votes: writes }, 'server')
  }
  return { undo, write }
}

function inArray(length, options) {
  const { state, undo } = start(numbered(length), options)
  const edit = (id, patch, label) => state.set(state.get().with(id, { ...state.get()[id], ...patch }), label)
  function write() {
    const id = (++writes * 7919) % length
    edit(id, { title: writes })
    edit(id, { votes: writes }, 'server')
  }
  return { undo, write }
}

/** The median microseconds of a write and of an undo. Each turn makes `steps` steps, and undoes them. */
function measure({ write, undo }, turns, steps = 100) {
  const sample = () => {
    const totals = [0, 0]
    for (let turn = 0; turn < turns; turn++) {
      for (const [at, operation] of [write, undo].entries()) {
        const began = performance.now()
        for (let step = 0; step < steps; step++) operation()
        totals[at] += performance.now() - began
      }
    }
    return totals.map((total) => (total * 1000) / turns / steps)
  }
  const samples = Array.from({ length: SAMPLES }, sample)
  return [0, 1].map((at) => round(median(samples.map((totals) => totals[at]))))
}

printTable(
  ['history', 'write (µs)', 'undo (µs)'],
  [
    ['a counter', ...measure(counter(), 200)],
    ['one row of 100,000', ...measure(inCollection(100_000), 20)],
    ['one row of 1,000, and a skipped write', ...measure(inCollection(1000, { skip }), 5)],
    ['one row of 100,000, and a skipped write', ...measure(inCollection(100_000, { skip }), 5)],
    ['one item of an array of 1,000, and a skipped write', ...measure(inArray(1000, { skip }), 1, 10)],
  ],
)
