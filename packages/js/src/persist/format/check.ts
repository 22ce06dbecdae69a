import type { SchemaIssue, SchemaResult, StandardSchema } from '../../shared/standard-schema'
import type { Steps } from '../storage/queue'
import type { Settings } from '../types'

/** Gives the output of `validate` or `parse`, and throws if that refuses the data. */
export function* check(
  name: 'validate' | 'parse',
  options: Partial<Settings>,
  data: unknown,
  describe = (issues: readonly SchemaIssue[]): string => issues[0]!.message,
): Steps<unknown> {
  const option = options[name]
  // Asked first, because a schema may be callable too, and then returns its errors as a truthy value.
  const schema = (option as StandardSchema)['~standard']
  if (schema) {
    const { issues, value } = (yield schema.validate(data)) as SchemaResult
    if (issues) throw Object.assign(new Error(`${name} refused it (${describe(issues)})`), { issues })
    return value
  }
  const value = yield (option as (data: unknown) => unknown)(data)
  if (name === 'parse' ? value === undefined : !value) throw new Error(`${name} refused it`)
  return value
}
