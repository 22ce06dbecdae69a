// Prints which of the things that a state has let go of are still in memory. Needs --expose-gc.
const { createState } = require('@rx-facade/js')

const state = createState({ rows: [] })
const refs = {}

function use() {
  const rows = Array.from({ length: 1000 }, (_, id) => ({ id }))
  state.set({ rows })
  state.get()
  state.set({ rows: rows.slice(1) })
  const result = state.select((value) => [value.rows.length]).get()
  const other = createState({ rows }).get()
  for (const [name, value] of Object.entries({ rows, row: rows[0], result, other }))
    refs[name] = new WeakRef(value)
}

// The compiler, working in the background, can hold a function's variables for a moment.
function report(triesLeft) {
  globalThis.gc()
  const alive = Object.keys(refs).filter((name) => refs[name].deref())
  if (alive.length && triesLeft) setTimeout(report, 50, triesLeft - 1)
  else console.log(JSON.stringify([state.get().rows.length, ...alive]))
}

use()
setTimeout(report, 0, 100)
