import { handleError, whenSettled, type ReadOnlyState, type State } from '@rx-facade/js'
import type { Subscription } from 'rxjs'
import { areIssues, NO_ERRORS, toError, toErrors } from './errors'
import type { Step } from './keys'
import { request } from './request'
import { freshStatus, type Status } from './status'
import type { FormOptions } from './types'
import type { Validation } from './validation'

interface FormParts {
  state: ReadOnlyState<unknown>
  status: State<Status>
  validation: Validation
  isField(step: Step): boolean
  focusFirstInvalid(): void
}

export interface Submission {
  submit(): void
  start(running: Subscription): void
}

/** Takes a submit through validation and the request, and writes how it ended into the status. */
export function createSubmission(
  { state, status, validation, isField, focusFirstInvalid }: FormParts,
  { submit = () => {}, onSuccess }: FormOptions<unknown>,
): Submission {
  let running: Subscription | undefined

  function send(output: unknown): void {
    const values = state.get()
    // A reset takes this mark away. The reply is then about values that the form no longer shows.
    const wasReset = (): boolean => !status.get().wasSubmitTried

    function succeed(reply: unknown): void {
      status.update(wasReset() ? { phase: 'editing' } : freshStatus(values))
      try {
        if (onSuccess) onSuccess(reply)
      } catch (error) {
        handleError(error)
      }
    }

    function fail(failure: unknown): void {
      // An HttpError has the server's reply as its body.
      const issues = Object(failure).issues || Object(Object(failure).body).issues
      if (!wasReset() && areIssues(issues) && issues.length) {
        status.update({ phase: 'editing', refusal: toErrors(values, issues, isField) })
        whenSettled(focusFirstInvalid)
      } else status.update({ phase: 'editing', failure: toError(failure) })
    }

    status.update({ phase: 'sending' })
    running!.add(request((signal) => submit(output, signal)).subscribe({ next: succeed, error: fail }))
  }

  function proceed(): void {
    const { isPending, isValid, output } = validation.verdict.get()
    if (isValid) return send(output)
    status.update({ phase: isPending ? 'waiting' : 'editing' })
    if (!isPending) whenSettled(focusFirstInvalid)
  }

  return {
    submit() {
      if (!running) {
        return handleError(new Error('The form is not running, so it was not submitted. Run its features$.'))
      }
      if (status.get().phase !== 'editing') return
      // An async validator may have failed only for want of a connection.
      if (validation.verdict.get().failure) validation.retry()
      status.update({ wasSubmitTried: true, refusal: NO_ERRORS, failure: undefined })
      proceed()
    },

    start(subscription) {
      running = subscription
      subscription.add(() => {
        running = undefined
        status.update({ phase: 'editing' })
      })
      subscription.add(
        validation.verdict.subscribe(() => whenSettled(() => status.get().phase === 'waiting' && proceed())),
      )
    },
  }
}
