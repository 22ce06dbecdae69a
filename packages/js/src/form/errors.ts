// The messages that a validator or a server gave for one version of the values.
import { isObject } from '../shared/objects'
import type { SchemaIssue } from '../shared/standard-schema'
import { equal } from '../shared/values/equal'
import { FORM_KEY, keyOf, valueAt, type Step } from './keys'

export interface Errors {
  values: unknown
  /** By key. Of several issues on one field, the first. */
  messages: ReadonlyMap<string, string>
}

export const NO_ERRORS: Errors = { values: undefined, messages: /* @__PURE__ */ new Map() }

export const isSame = (a: unknown, b: unknown): boolean => equal(a, b, { ignoresKeyOrder: true })

export function areIssues(issues: unknown): issues is readonly SchemaIssue[] {
  return (
    Array.isArray(issues) &&
    issues.every((issue) => typeof Object(issue).message === 'string' && Array.isArray(issue.path || []))
  )
}

const pathOf = ({ path }: SchemaIssue): Step[] =>
  Array.from(path || [], (step) => (isObject(step) ? step.key : step) as Step)

/** An issue whose first step fails `isField` is also the whole form's, since no view may show it. */
export function toErrors(
  values: unknown,
  issues: readonly SchemaIssue[],
  isField?: (step: Step) => boolean,
): Errors {
  const messages = new Map<string, string>()
  for (const issue of issues) {
    const add = (key: string): unknown => messages.has(key) || messages.set(key, issue.message)
    const path = pathOf(issue)
    add(keyOf(values, path))
    if (isField && !isField(path[0]!)) add(FORM_KEY)
  }
  return { values, messages }
}

/** Leaves out the fields that have been edited since. */
export function withoutEdited(errors: Errors, current: unknown): Errors {
  const { values, messages } = errors
  if (values === current) return errors
  const kept = [...messages].filter(([key]) => isSame(valueAt(values, key), valueAt(current, key)))
  return kept.length < messages.size ? { values, messages: new Map(kept) } : errors
}

export function toError(failure: unknown): Error {
  const hasMessage = typeof Object(failure).message === 'string'
  return hasMessage ? (failure as Error) : Object.assign(new Error(String(failure)), { cause: failure })
}
