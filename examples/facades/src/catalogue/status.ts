import type { Resource } from '@rx-facade/js/resource'
import { explain, hasStatus } from './api'

/** The line of text that tells the user, and a screen reader, what is going on. */
export interface Status {
  tone: 'plain' | 'busy' | 'empty' | 'error'
  text: string
  canRetry?: boolean
}

export const QUIET: Status = { tone: 'plain', text: '' }

export function statusOf<T>(resource: Resource<T>, describe: (data: T) => Status): Status {
  switch (resource.status) {
    case 'idle':
      return QUIET
    case 'loading':
      return { tone: 'busy', text: 'Loading…' }
    case 'success':
      return describe(resource.data)
    case 'error':
      return { tone: 'error', text: explain(resource.error), canRetry: !hasStatus(resource.error, 400, 404) }
  }
}

/** Old data stays on screen during a load, but under an error it would pass for the answer. */
export const dataToShow = <T>({ status, data }: Resource<T>) => (status === 'error' ? undefined : data)
