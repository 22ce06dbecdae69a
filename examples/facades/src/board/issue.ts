import type { Collection } from '@rx-facade/js/entities'

export const STATUSES = ['backlog', 'todo', 'doing', 'review', 'done'] as const
export const PRIORITIES = ['urgent', 'high', 'medium', 'low'] as const
export const MAX_TITLE_LENGTH = 120
export const MAX_COMMENT_LENGTH = 500

export type Status = (typeof STATUSES)[number]
export type Priority = (typeof PRIORITIES)[number]

/** The server's number or, until it has given one, the id of the draft. */
export type IssueId = number | string

export interface NewIssue {
  draftId: string
  title: string
}

export interface Issue {
  id: IssueId
  title: string
  status: Status
  priority: Priority
  team: string
  labels: string[]
  commentCount: number
  updatedAt: number
  /** Names a run of the server. Versions start again with each. */
  boot: string
  version: number
  /** The draft that it was made from. */
  draftId?: string
}

export type Issues = Collection<Issue>

/** Only an issue that the server has confirmed can be edited, commented on or deleted. */
export const isConfirmed = (id?: IssueId): id is number => typeof id === 'number'

export const keyOf = (id: IssueId): string => (isConfirmed(id) ? `RX-${id}` : 'New')

/** What the server is expected to make of a draft. */
export const issueFrom = ({ draftId, title }: NewIssue): Issue => ({
  id: draftId,
  title,
  status: 'todo',
  priority: 'medium',
  team: 'Triage',
  labels: [],
  commentCount: 0,
  updatedAt: Date.now(),
  boot: '',
  version: 0,
})

/** A reply and the live feed can overtake each other. */
export const isStale = (incoming: Issue, held: Issue): boolean =>
  incoming.boot === held.boot && incoming.version < held.version
