// The made-up content of the board.
import { createRandom } from './random.mjs'

const list = (text) => text.trim().split(/\s*[|\n]\s*/)

export const STATUS_WEIGHTS = { backlog: 28, todo: 24, doing: 16, review: 10, done: 22 }
const PRIORITY_WEIGHTS = { urgent: 6, high: 22, medium: 42, low: 30 }
const TEAMS = list('Billing | Data | Design | Growth | Identity | Mobile | Platform | Search | Support')
const LABELS = list('api | customer | docs | mobile | regression | ux')

const PARTS = list(`
  audit log | avatar upload | billing page | calendar sync | checkout form | command palette | CSV export
  date picker | digest email | file preview | import wizard | invite dialog | invoice PDF | login screen
  notification tray | onboarding tour | permissions editor | plan selector | report builder | search box
  settings page | share dialog | team directory | usage chart | webhook log
`)
const OCCASIONS = list(`
  after a session expires | after switching workspace | for guest accounts | for right-to-left languages
  in dark mode | in large workspaces | in Safari | on a slow connection | on small screens | on the first visit
  when two tabs are open | with a screen reader | with single sign-on | while offline
`)
const FAULTS = list(`
  flickers | fails without a message | ignores the time zone | loses its input | opens twice
  shows stale data | stays blank | throws an error | uses the wrong locale
`)
const TASKS = {
  feature: list('Add shortcuts to | Explain errors in | Offer undo in | Remember the state of | Simplify'),
  speed: list('Cache | Cut the requests of | Defer loading | Profile | Speed up'),
  chore: list('Add tests for | Document | Log failures of | Review the wording of | Track usage of'),
}
const REMARKS = list(`
  We can reproduce this on staging, about one time in five.
  Two more customers wrote in about this today.
  This began with last week's release. We are narrowing it down to one change.
  A first version is behind a flag. Could someone try it on a large workspace?
  The logs show a retry just before it happens.
  Does this need a migration, or can old records stay as they are?
  The designs are ready, with the empty and error states.
  We should add a test for this before closing it.
  Moving this to the next cycle, unless anyone objects.
  Checked on a phone and a tablet. Both look right now.
  There is a work-around in the help centre for the time being.
  The numbers look good since the last deploy.
`)

const DAY_MS = 86_400_000
const capitalise = (text) => text[0].toUpperCase() + text.slice(1)

function titleOf(kind, { oneOf }) {
  if (kind === 'bug') return `${capitalise(oneOf(PARTS))} ${oneOf(FAULTS)} ${oneOf(OCCASIONS)}`
  return `${oneOf(TASKS[kind])} the ${oneOf(PARTS)} ${oneOf(OCCASIONS)}`
}

function labelsOf(kind, status, { fraction, oneOf }) {
  if (status !== 'done' && fraction() < 0.14) return [kind, 'blocked']
  return fraction() < 0.4 ? [kind, oneOf(LABELS)] : [kind]
}

export function generateIssue(id, random, now) {
  const kind = random.weighted({ bug: 5, feature: 3, speed: 1, chore: 2 })
  const status = random.weighted(STATUS_WEIGHTS)
  return {
    id,
    title: titleOf(kind, random),
    status,
    priority: random.weighted(PRIORITY_WEIGHTS),
    team: random.oneOf(TEAMS),
    labels: labelsOf(kind, status, random),
    commentCount: Math.floor(random.fraction() ** 2 * 36),
    updatedAt: now - random.below(60 * DAY_MS),
  }
}

/** What somebody else might do to an issue. It may change nothing. */
export function generateEdit({ status, labels: [kind] }, random) {
  const edits = {
    status: () => ({ status: random.weighted(STATUS_WEIGHTS) }),
    team: () => ({ team: random.oneOf(TEAMS) }),
    labels: () => ({ labels: labelsOf(kind, status, random) }),
    priority: () => ({ priority: random.weighted(PRIORITY_WEIGHTS) }),
    title: () => ({ title: titleOf(kind, random) }),
  }
  return edits[random.weighted({ status: 45, team: 25, labels: 20, priority: 7, title: 3 })]()
}

/** Oldest first. They are made on demand, and are the same each time. */
export function generateComments({ id, commentCount }, startedAt) {
  const { oneOf, fraction } = createRandom(id)
  return Array.from({ length: commentCount }, (_, index) => ({
    id: index + 1,
    author: `${oneOf(TEAMS)} team`,
    text: oneOf(REMARKS),
    postedAt: Math.round(startedAt - (60 + commentCount - index - fraction()) * DAY_MS),
  }))
}
