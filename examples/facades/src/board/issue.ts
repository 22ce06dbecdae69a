import type { Collection } from '@rx-facade/js/entities'

export const STATUSES = ['backlog', 'todo', 'doing', 'review', 'done'] as const
export const PRIORITIES = ['urgent', 'high', 'medium', 'low'] as const
export const MAX_TITLE_LENGTH = 120
export const MAX_COMMENT_LENGTH = 500

export type Status = (typeof STATUSES)[number]
export type Priority = (typeof PRIORITIES)[number]

export interface Issue {
  id: number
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
  /** Part of an optimistic patch, and so gone with it. */
  isSaving?: boolean
}

export type Issues = Collection<Issue>

export const keyOf = (id: number): string => `RX-${id}`

/** A reply and the live feed can overtake each other. */
export const isStale = (incoming: Issue, held: Issue): boolean =>
  incoming.boot === held.boot && incoming.version < held.version
