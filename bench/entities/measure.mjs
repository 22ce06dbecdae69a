// Measures one workload of one library, in a process of its own, and fails if a subscriber heard the wrong thing.
import { createHistory } from '@rx-facade/js/history'
import assert from 'node:assert/strict'
import { heapUsed, median } from '../tools.mjs'
import { libraries } from './libraries.mjs'

const [name, workload, countText, idKind] = process.argv.slice(2)
const count = Number(countText)
const WARM_UP_MS = 400
const SAMPLE_MS = 40
const SAMPLES = 7

const idOf = (at) => (idKind === 'text' ? `issue-${(Math.imul(at, 0x9e3779b1) >>> 0).toString(36)}` : at)
const ids = Array.from({ length: count }, (_, at) => idOf(at))
const rowOf = (id, at, votes) => ({ id, title: `Issue ${at}`, isOpen: at % 2 === 0, labels: ['bug'], votes })
const createRows = (votesOf = (at) => -at - 1) => ids.map((id, at) => rowOf(id, at, votesOf(at)))
/** Visits every row, and no two near each other in turn, so the processor's caches help as little as in use. */
const scattered = (turn) => (turn * 7919) % count

const createTable = await libraries[name]()
const heard = { count: 0, row: undefined }
function hear(row) {
  heard.count++
  heard.row = row
}

function open({ isWatched = true } = {}) {
  const table = createTable()
  table.setAll(createRows())
  if (isWatched) table.handles = ids.map((id) => table.watch(id, hear))
  heard.count = 0
  return table
}

let turn = 0
/** Median microseconds. `prepare` and `finish` are not timed, and have each operation timed by itself. */
function time(operate, { prepare, finish } = {}) {
  function sample(forMs) {
    let [spent, done] = [0, 0]
    for (let times = 1; spent < forMs; done += times, times = prepare ? 1 : Math.min(times * 2, 256)) {
      const input = prepare?.(turn)
      const start = performance.now()
      for (let each = 0; each < times; each++) operate(turn++, input)
      spent += performance.now() - start
      finish?.(input)
    }
    return (spent * 1000) / done
  }
  // By the clock, since what is not timed may take far longer than what is.
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) sample(1)
  return median(Array.from({ length: SAMPLES }, () => sample(SAMPLE_MS)))
}

const isOpen = (row) => row.isOpen
const byVotes = (a, b) => b.votes - a.votes
const recomputed = (rows) =>
  rows
    .filter(isOpen)
    .sort(byVotes)
    .map(({ id }) => id)
const votesAt = (turn) => (Math.imul(turn + 1, 0x9e3779b1) >>> 3) + 1

/** Each edit is to a row that is in the view, and moves it to anywhere. */
function timeUnderView(table, edit, shown) {
  const result = time((turn) => edit(ids[scattered(turn) & ~1], votesAt(turn)))
  assert.deepEqual(shown(), recomputed(table.rows.all.get()))
  return result
}

const TEAMS = 100

/** Rows in 100 groups, and what a subscriber has heard of each group's size and sum. */
function openGroups() {
  const table = createTable()
  const rows = createRows().map((row, at) => ({ ...row, team: `team ${at % TEAMS}` }))
  table.setAll(rows)
  const votesOf = rows.map(({ votes }) => votes)
  const totals = {}
  return {
    watch: () => table.watchGroups((team, news) => Object.assign((totals[team] ??= {}), news)),
    edit: (at, votes) => table.edit(ids[at], (votesOf[at] = votes)),
    check() {
      const expected = {}
      rows.forEach(({ team }, at) => {
        const group = (expected[team] ??= { size: 0, votes: 0 })
        group.size++
        group.votes += votesOf[at]
      })
      assert.deepEqual(totals, expected)
    },
  }
}

function bytesOf(build, per) {
  const before = heapUsed()
  const kept = build()
  const bytes = (heapUsed() - before) / per
  assert(kept)
  return bytes
}

function bytesPerStep(step) {
  const table = open()
  const { features$, undo } = createHistory(table.state, { limit: 1000 })
  features$.subscribe()
  const bytes = bytesOf(
    () => Array.from({ length: 1000 }).reduce((_, __, at) => step(table, at) ?? table, table),
    1000,
  )
  for (let at = 0; at < 1000; at++) undo()
  assert.deepEqual(table.rows.all.get(), createRows())
  return bytes
}

const workloads = {
  edit() {
    const table = open()
    const result = time((turn) => table.edit(ids[scattered(turn)], turn))
    assert.deepEqual([heard.count, heard.row.id, heard.row.votes], [turn, ids[scattered(turn - 1)], turn - 1])
    return result
  },
  view() {
    const table = open()
    let shown
    table.rows.where(isOpen, byVotes).subscribe((list) => (shown = list))
    return timeUnderView(table, table.edit, () => shown)
  },
  /** No store at all: the row is replaced in place in an array, which is then filtered and sorted. */
  recompute() {
    const rows = createRows(votesAt)
    let shown
    const result = time((turn) => {
      const at = scattered(turn) & ~1
      rows[at] = { ...rows[at], votes: votesAt(turn + count) }
      shown = recomputed(rows)
    })
    assert.equal(shown.length, count / 2)
    return result
  },
  setAll() {
    const table = open()
    const result = time((_, rows) => table.setAll(rows), { prepare: (turn) => createRows(() => turn) })
    assert.deepEqual([heard.count, heard.row.votes], [turn * count, turn - 1])
    return result
  },
  setAllEqual() {
    const table = open()
    return time((_, rows) => table.setAll(rows), { prepare: () => createRows() })
  },
  firstSetAll: () =>
    time((_, [table, rows]) => table.setAll(rows), { prepare: () => [createTable(), createRows()] }),
  groupsEdit() {
    const { watch, edit, check } = openGroups()
    watch()
    const result = time((turn) => edit(scattered(turn), turn))
    check()
    return result
  },
  groupsSetUp: () => time((_, { watch }) => watch(), { prepare: openGroups, finish: ({ check }) => check() }),
  append() {
    const table = open()
    const id = idOf(count)
    let appended
    table.watch(id, (row) => (appended = row ?? appended))
    const result = time((_, row) => table.append(row), {
      prepare: (turn) => rowOf(id, count, turn),
      finish: () => table.remove(id),
    })
    assert.equal(appended.votes, turn - 1)
    return result
  },
  bytes: () => bytesOf(open, count),
  bytesUnwatched: () => bytesOf(() => open({ isWatched: false }), count),
  undoEdits: () => bytesPerStep((table, at) => table.edit(ids[scattered(at)], at)),
  undoRefetches() {
    const rows = createRows()
    return bytesPerStep((table, at) => {
      rows.unshift(rowOf(idOf(count + at), at, 0))
      rows.pop()
      table.setAll(rows)
    })
  },
  undoMixed: () =>
    bytesPerStep((table, at) => {
      if (at % 3 === 0) table.append(rowOf(idOf(count + at), at, 0))
      else if (at % 3 === 1) table.remove(ids[scattered(at)])
      else table.rows.move(ids[scattered(at)], count >> 2)
    }),
}

process.send(workloads[workload](), () => process.exit())
