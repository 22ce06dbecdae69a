import { isConfirmed, keyOf, PRIORITIES, STATUSES, type Issue, type Status } from './issue'

export interface Filter {
  text: string
  status: Status | 'all'
}

export interface Sort {
  name: string
  compare(a: Issue, b: Issue): number
}

export const NO_FILTER: Filter = { text: '', status: 'all' }

const numberOf = ({ id }: Issue) => (isConfirmed(id) ? id : Number.MAX_SAFE_INTEGER)

export const SORTS: Sort[] = [
  { name: 'Priority', compare: (a, b) => PRIORITIES.indexOf(a.priority) - PRIORITIES.indexOf(b.priority) },
  { name: 'Status', compare: (a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status) },
  { name: 'Title', compare: (a, b) => a.title.localeCompare(b.title) },
  { name: 'Newest', compare: (a, b) => numberOf(b) - numberOf(a) },
  { name: 'Last updated', compare: (a, b) => b.updatedAt - a.updatedAt },
]

export const comparisonFor = (sort: string) => SORTS.find(({ name }) => name === sort)?.compare

/** An issue passes if it has the status, and each word is in its key, title, team or labels. */
export function testFor({ text, status }: Filter): (issue: Issue) => boolean {
  const words = text.toLowerCase().match(/\S+/g)
  function hasWords({ id, title, team, labels }: Issue, wanted: string[]): boolean {
    const content = `${keyOf(id)} ${title} ${team} ${labels.join(' ')}`.toLowerCase()
    return wanted.every((word) => content.includes(word))
  }
  return (issue) => (status === 'all' || issue.status === status) && (!words || hasWords(issue, words))
}
