// What the board accepts.
import { Refusal } from '../messages.mjs'
import { STATUS_WEIGHTS } from './generate.mjs'

const STATUSES = Object.keys(STATUS_WEIGHTS)

export function parseText(value, name, maxLength) {
  const text = typeof value === 'string' ? value.trim() : ''
  if (!text) throw new Refusal(400, `A ${name} needs some text.`)
  if (text.length > maxLength) throw new Refusal(400, `A ${name} can have at most ${maxLength} characters.`)
  return text
}

/** The client's name for what it sends. The same text under the same name is a retry, and is stored once. */
export const parseDraftId = (value) => parseText(value, 'draftId', 64)

export const parseTitle = (value) => parseText(value, 'title', 120)

/** One that is left out sets no bound. */
export function parseCommentId(query, name) {
  const id = query.get(name)
  if (id !== null && !/^\d+$/.test(id)) throw new Refusal(400, `Give a comment's id as "${name}".`)
  return Number(id ?? Infinity)
}

export function parseEdit(body) {
  const fields = Object.keys(Object(body))
  if (!fields.length || fields.some((field) => field !== 'title' && field !== 'status')) {
    throw new Refusal(400, 'Send a title, a status or both, and nothing else.')
  }
  if ('status' in body && !STATUSES.includes(body.status)) {
    throw new Refusal(400, `A status is one of ${STATUSES.join(', ')}.`)
  }
  return 'title' in body ? { ...body, title: parseTitle(body.title) } : body
}

/** Why a well-formed edit may not be made to this issue, if there is a reason. */
export function objectionTo(edit, issue) {
  if (edit.status === 'done' && issue.labels.includes('blocked')) return 'A blocked issue cannot be finished.'
  if (edit.title && (edit.status ?? issue.status) === 'done') return 'A finished issue cannot be renamed.'
}
