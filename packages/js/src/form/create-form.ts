import {
  batch,
  createState,
  derive,
  getBaseline,
  getDefaults,
  whenSettled,
  type Change,
  type State,
} from '@rx-facade/js'
import { leaveUnwatched } from '../shared/development/states'
import { assertWritable } from '../shared/pick'
import { shareFeature } from '../shared/share-feature'
import { isSame, toError, withoutEdited } from './errors'
import { createFields } from './fields'
import { createInputs } from './inputs/inputs'
import { FORM_KEY } from './keys'
import { freshStatus } from './status'
import { createSubmission } from './submission'
import type { Form, FormOptions } from './types'
import { createValidation } from './validation'

/** Returns whether `value` is an event. */
function preventDefault(value: unknown): boolean {
  const isEvent = typeof Object(value).preventDefault === 'function'
  if (isEvent) (value as Event).preventDefault()
  return isEvent
}

/** Whether all values were reset, or erased by `forget`. A reset of one key leaves the other edits unsaved. */
function isWipe(state: State<unknown>, { label, origin, current }: Change<unknown>): boolean {
  if (label === 'reset') return isSame(current, getBaseline(state))
  return !!origin && !!origin.isRestore && isSame(current, getDefaults(state))
}

function checkOptions(options: FormOptions<unknown>): void {
  for (const name of ['validate', 'submit', 'onSuccess'] as const) {
    const option: unknown = options[name]
    const isValidate = name === 'validate'
    if (option === undefined || typeof option === 'function' || (isValidate && Object(option)['~standard']))
      continue
    throw new TypeError(
      `createForm() needs a function ${isValidate ? 'or a Standard Schema ' : ''}as ${name}.`,
    )
  }
}

/**
 * Makes a form of a state: fields to bind inputs to, errors, and a submit. The values stay in the state, so they can be
 * saved and undone like any others.
 *
 * @example
 * const form = createForm(state.nest('draft'), { validate: schema, submit: (values) => api.create(values) })
 * form.features$.subscribe()
 * form.field('customer', 'name').ref(input)
 */
export function createForm<T, P, Output = T, Request = void>(
  state: State<T, P>,
  options?: FormOptions<T, Output, Request>,
): Form<T>
export function createForm(state: State<unknown>, options: FormOptions<unknown> = {}): unknown {
  assertWritable(state, 'createForm()')
  checkOptions(options)
  const firstValues = state.get()
  const status = createState(freshStatus(firstValues))
  DEV: leaveUnwatched(status)
  const validation = createValidation(state, options.validate)
  const { verdict } = validation

  const refusal = derive([status.select('refusal'), state], withoutEdited)
  const messages = derive(
    [verdict, refusal, status],
    ({ errors }, refused, { touched, wasSubmitTried }) =>
      new Map(
        [...refused.messages, ...errors.messages].filter(([key]) => wasSubmitTried || touched.has(key)),
      ),
    isSame,
  )
  const formIssue = messages
    .select((all) => all.get(FORM_KEY))
    .select((text) => (text ? toError(text) : undefined))

  const { bind, show, prune, ignoreNextBlur, focusFirstInvalid } = createInputs()
  const { field, isField } = createFields({ state, status, messages, bind })
  const submission = createSubmission({ state, status, validation, isField, focusFirstInvalid }, options)
  /** Set while the form is stopped, after it has run. */
  let lastSeen: { values: unknown } | undefined

  function startAfresh(baseline: unknown): void {
    lastSeen = undefined
    ignoreNextBlur()
    // A request goes on, but a submit that waits would send values that nobody has asked to send.
    status.update(({ phase }) => freshStatus(baseline, phase === 'sending' ? phase : 'editing'))
  }

  return {
    field,
    isValid: verdict.select(({ isValid }) => !!isValid),
    isDirty: derive([state, status.select('baseline')], (values, clean) => !isSame(values, clean)),
    isSubmitting: status.select(({ phase }) => phase !== 'editing'),
    error: derive(
      [status, verdict, formIssue],
      ({ failure, wasSubmitTried }, latest, issue) => failure || (wasSubmitTried && latest.failure) || issue,
    ),

    submit(event?: unknown) {
      preventDefault(event)
      // A batch may yet fail, and a subscriber may yet correct a value.
      whenSettled(submission.submit)
    },

    reset(given?: unknown) {
      const values = preventDefault(given) || given === undefined ? status.get().baseline : given
      batch(() => {
        state.set(values, 'reset form')
        startAfresh(values)
      })
    },

    features$: shareFeature((running) => {
      // The state may have been reset meanwhile, as on a sign-out. Then `reset()` must not bring back the last user's values.
      if (lastSeen && lastSeen.values !== state.get()) startAfresh(firstValues)
      lastSeen = undefined
      running.add(() => (lastSeen = { values: state.get() }))
      running.add(state.changes().subscribe((change) => isWipe(state, change) && startAfresh(change.current)))
      // Kept, so that a refusal does not return when the field is edited back.
      running.add(refusal.subscribe((rest) => status.update({ refusal: rest })))
      running.add(validation.start())
      running.add(state.subscribe(show))
      running.add(messages.subscribe(show))
      running.add(status.select('baseline').subscribe(() => prune(state.get())))
      submission.start(running)
    }),
  }
}
