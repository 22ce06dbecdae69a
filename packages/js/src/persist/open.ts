import { isPlainObject } from '../shared/objects'
import { decode, type Header } from './format'
import { isSchema } from './options'
import type { Steps } from './turns'
import type { SchemaIssue, SchemaResult, Settings } from './types'
import { fillDefaults } from './values/defaults'
import { keepWhole, type Whole } from './values/whole'

export type Opened = { header: Header; data: Whole } | { header?: undefined; error: unknown }

const NAMED_ISSUES = 3

function describeIssue({ path, message }: SchemaIssue): string {
  const keys = Array.from(path ?? [], (step) => String(typeof step === 'object' ? step.key : step))
  return keys.length ? `${keys.join('.')}: ${message}` : message
}

/** Throws if `validate` refuses the data. */
function* check(data: unknown, validate: NonNullable<Settings['validate']>): Steps {
  // Asked first, because a schema may be callable too, and then returns its errors as a truthy value.
  if (isSchema(validate)) {
    // Its output is left: one that strips or transforms would lose or change stored data at each visit.
    const { issues } = (yield validate['~standard'].validate(data)) as SchemaResult
    if (!issues) return
    const named = Array.from(issues).slice(0, NAMED_ISSUES).map(describeIssue)
    if (issues.length > NAMED_ISSUES) named.push(`and ${issues.length - NAMED_ISSUES} more`)
    throw Object.assign(new Error(`validate refused it (${named.join('; ')})`), { issues })
  }
  if (!(yield validate(data))) throw new Error('validate refused it')
}

/** Decodes what a key holds, migrates it, adds new defaults and validates it. */
export function* openContent(content: unknown, defaults: unknown, settings: Settings): Steps<Opened> {
  const { version, migrate, validate, pick } = settings
  try {
    const { data: decoded, ...header } = decode(content, version, !!migrate)
    let data = decoded
    const isOlder = header.version < version
    if (isOlder) {
      if (!migrate)
        throw new Error(`it is version ${header.version}, and no migrate option leads to ${version}`)
      data = yield migrate(data, header.version)
      if (data === undefined) throw new Error(`migrate returned nothing for version ${header.version}`)
    }
    const needsObject = pick || (isOlder && isPlainObject(defaults) && data !== null)
    if (needsObject && !isPlainObject(data)) throw new Error('it is not an object, as the state is')
    data = fillDefaults(data, defaults, header.removed)
    if (validate) yield* check(data, validate)
    const isAsStored = !isOlder && data === decoded
    return { header, data: isAsStored ? { whole: data, storable: data } : keepWhole(data) }
  } catch (error) {
    return { error }
  }
}
