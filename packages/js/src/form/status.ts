import { NO_ERRORS, type Errors } from './errors'

/** All that a form holds beside its values. */
export interface Status {
  /** The values that count as not dirty. */
  baseline: unknown
  /** The keys of the fields that were touched. */
  touched: ReadonlySet<string>
  wasSubmitTried: boolean
  /** A submit waits while an async validator is at work. */
  phase: 'editing' | 'waiting' | 'sending'
  /** The issues with which the last submit was refused. */
  refusal: Errors
  /** Any other failure of the last submit. */
  failure: Error | undefined
}

export function freshStatus(baseline: unknown, phase: Status['phase'] = 'editing'): Status {
  return {
    baseline,
    touched: new Set(),
    wasSubmitTried: false,
    phase,
    refusal: NO_ERRORS,
    failure: undefined,
  }
}
