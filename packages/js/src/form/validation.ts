import { createState, derive, handleError, type ReadOnlyState } from '@rx-facade/js'
import type { Subscription } from 'rxjs'
import { leaveUnwatched } from '../shared/development/states'
import type { SchemaResult, StandardSchema } from '../shared/standard-schema'
import { areIssues, NO_ERRORS, toError, toErrors, withoutEdited, type Errors } from './errors'
import type { FormOptions } from './types'

/** What is known of the current values. */
export interface Verdict {
  errors: Errors
  isValid?: boolean
  output?: unknown
  /** Set while an async validator is at work. `errors` are then the last known, of the fields not edited since. */
  isPending?: boolean
  /** What the validator threw. */
  failure?: Error
}

export interface Validation {
  verdict: ReadOnlyState<Verdict>
  /** Validates the same values again. */
  retry(): void
  /** Validates each change, also while no view asks, and reports a validator that throws. */
  start(): Subscription
}

/** The verdict is derived from the values, so it cannot lag behind them. */
export function createValidation(
  state: ReadOnlyState<unknown>,
  validate: FormOptions<unknown>['validate'] = () => [],
): Validation {
  // Asked first, because a schema may be callable too.
  const schema = (validate as StandardSchema)['~standard']
  const retries = createState(0)
  const answered = createState<{ pending?: Verdict; answer?: Verdict }>({})
  DEV: leaveUnwatched(answered)
  let lastErrors = NO_ERRORS

  function toVerdict(values: unknown, result: unknown): Verdict {
    const { issues = [], value } = schema ? (result as SchemaResult) : { issues: result, value: values }
    if (!areIssues(issues)) throw new TypeError('validate must give a list of issues: [{ path, message }].')
    return { errors: (lastErrors = toErrors(values, issues)), isValid: !issues.length, output: value }
  }

  const toFailure = (error: unknown): Verdict => ({ errors: NO_ERRORS, failure: toError(error) })

  async function awaitAnswer(pending: Verdict, values: unknown, promise: unknown): Promise<void> {
    let answer: Verdict
    try {
      const result = await promise
      if (latest.get() !== pending) return
      answer = toVerdict(values, result)
    } catch (error) {
      if (latest.get() !== pending) return handleError(error)
      answer = toFailure(error)
    }
    answered.set({ pending, answer })
  }

  const latest: ReadOnlyState<Verdict> = derive([state, retries], (values) => {
    try {
      const result = schema ? schema.validate(values) : (validate as (values: unknown) => unknown)(values)
      if (!Object(result).then) return toVerdict(values, result)
      const pending = { errors: withoutEdited(lastErrors, values), isPending: true }
      void awaitAnswer(pending, values, result)
      return pending
    } catch (error) {
      return toFailure(error)
    }
  })
  const verdict = derive([latest, answered], (now, { pending, answer }) => (now === pending ? answer! : now))

  return {
    verdict,
    retry: () => retries.update((count) => count + 1),
    start: () => verdict.subscribe(({ failure }) => failure && handleError(failure)),
  }
}
