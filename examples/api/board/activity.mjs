// Stands in for the other people who use the board.
import { isDeepStrictEqual } from 'node:util'
import { generateEdit, generateIssue } from './generate.mjs'
import { objectionTo } from './rules.mjs'

const TICK_MS = 16
const MAX_BACKLOG_MS = 5000

/** Gives a function that makes one change: mostly an edit, and now and then an addition or a removal. */
export function createActivity(store, random, onRemove) {
  const ids = store.all().map(({ id }) => id)
  const usualSize = ids.length

  function add() {
    const id = store.nextId()
    ids.push(id)
    store.save({ ...generateIssue(id, random, Date.now()), commentCount: 0 })
  }

  function remove() {
    const [id] = ids.splice(random.below(ids.length), 1)
    store.remove(id)
    onRemove(id)
  }

  function edit() {
    const index = random.below(ids.length)
    const issue = store.get(ids[index])
    // A visitor has deleted it, so another takes its place.
    if (!issue) {
      ids.splice(index, 1)
      return add()
    }
    const fields = generateEdit(issue, random)
    const edited = { ...issue, ...fields }
    if (objectionTo(fields, issue) || isDeepStrictEqual(edited, issue)) edit()
    else store.save(edited)
  }

  return () => {
    if (random.fraction() > 0.02) edit()
    else if (ids.length > usualSize - random.below(2) && ids.length > 1) remove()
    else add()
  }
}

/**
 * Calls `onDue` with the number of changes that the clock has made due, since timers fire late. A short stop is made
 * up for, so that a lone client too has something to catch up on.
 */
export function createPacer(perSecond, onDue) {
  let timer
  let doneUntil

  function tick() {
    const now = performance.now()
    doneUntil = Math.max(doneUntil ?? now, now - MAX_BACKLOG_MS)
    const due = Math.floor(((now - doneUntil) * perSecond) / 1000)
    doneUntil += (due * 1000) / perSecond
    onDue(due)
  }

  return {
    start() {
      if (timer || !perSecond) return
      timer = setInterval(tick, TICK_MS)
      tick()
    },
    stop() {
      clearInterval(timer)
      timer = undefined
    },
  }
}
