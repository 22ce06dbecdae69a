// The words that both views show.
import type { Board, Phase } from './board'
import type { Paging } from './comments'
import type { FeedState } from './feed'
import { MAX_COMMENT_LENGTH } from './issue'

export interface Placeholder {
  title: string
  text: string
  action?: { label: string; run(): void }
}

export const NAMES = {
  all: 'All',
  backlog: 'Backlog',
  todo: 'To do',
  doing: 'In progress',
  review: 'In review',
  done: 'Done',
  urgent: 'Urgent',
  high: 'High',
  medium: 'Medium',
  low: 'Low',
}

/** Each column's class, and its heading. */
export const COLUMNS = Object.entries({
  priority: 'Priority',
  key: 'Key',
  title: 'Title',
  status: 'Status',
  labels: 'Labels',
  team: 'Team',
  updated: 'Updated',
})

export const SHORTCUTS = Object.entries({
  '↑ ↓': 'move',
  Enter: 'open',
  E: 'rename',
  S: 'status',
  N: 'new',
  Del: 'delete',
  '/': 'filter',
})

export const HINT =
  'To see a refusal, finish a blocked issue, delete one in progress, or create a title twice.'

/** One button serves them all, so that it keeps the focus. */
export const PAGING: Record<Paging, { label: string; isDisabled: boolean }> = {
  loading: { label: 'Loading comments…', isDisabled: true },
  failed: { label: 'Try again', isDisabled: false },
  none: { label: 'Nobody has commented yet', isDisabled: true },
  more: { label: 'Show older comments', isDisabled: false },
  complete: { label: 'No more comments', isDisabled: true },
}

const CONNECTIONS = { connecting: 'Connecting…', live: 'Live', lost: 'Reconnecting…' }
const TIME = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' })
const DATE = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short' })
const NUMBER = new Intl.NumberFormat('en-GB')

export const formatNumber = (value: number): string => NUMBER.format(value)

export const formatCount = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`

export const formatLength = (comment: string): string => `${comment.length} / ${MAX_COMMENT_LENGTH}`

export const formatTime = (time: number): string =>
  (Date.now() - time < 86_400_000 ? TIME : DATE).format(time)

export function describeConnection({ connection, recovery }: FeedState): string {
  if (connection !== 'live' || recovery === undefined) return CONNECTIONS[connection]
  return recovery === 'snapshot' ? 'Live, reloaded' : `Live, caught up on ${formatCount(recovery, 'change')}`
}

/** What stands in for the rows while there are none. */
export const placeholderFor = (phase: Phase, { feed, list }: Board): Placeholder | undefined =>
  ({
    ready: undefined,
    loading: { title: 'Loading issues…', text: 'They stay up to date from then on.' },
    failed: {
      title: 'The issues could not be loaded',
      text: 'The server does not answer. The board keeps trying.',
      action: { label: 'Try now', run: feed.retry },
    },
    empty: {
      title: 'No issues match',
      text: 'Try fewer words, or another status.',
      action: { label: 'Clear filters', run: list.clearFilter },
    },
  })[phase]
