// How `persist` turns a text into data for the state.
import { isPlainObject } from '../../shared/objects'
import { pickKeys, replaceKeys } from '../../shared/pick'
import { isCount } from '../options'
import type { Steps } from '../storage/queue'
import type { SchemaIssue } from '../../shared/standard-schema'
import type { Settings } from '../types'
import { check } from './check'
import { fillDefaults } from './defaults'
import { FORMAT, isNewer, MARKER, toEnvelope, type Envelope } from './envelope'
import type { ReadList } from './flat-list'
import { readList } from './read-list'

export interface Opened {
  envelope: Envelope
  /** Ready for the state. */
  data: unknown
  /** What that was made from, and its flat list, which version 0 lacks. */
  read: unknown
  list: ReadList
}

export class NewerData extends Error {}

const NAMED_ISSUES = 3

/** Text that is not JSON stands for itself, if there is a migration and it is no damaged text of ours. */
function parseText(content: string, canMigrate: unknown): unknown {
  // A store backed by a file may hand over the byte-order mark that an editor added.
  const text = content.replace(/^\uFEFF/, '')
  try {
    return JSON.parse(text)
  } catch (error) {
    const start = text.slice(0, 100).replace(/\s/g, '')
    const isOurs = start.includes(`"${MARKER}":`) || (start.length > 2 && `{"${MARKER}":`.startsWith(start))
    if (isOurs) throw error
    if (canMigrate) return text
    const message = 'it is not JSON, and there is no migrate option to take it as version 0'
    throw Object.assign(new SyntaxError(message), { cause: error })
  }
}

function assertHeader(envelope: Envelope, appVersion: number): void {
  const { [MARKER]: format, version, removed = [], started = 0, writers = [] } = envelope
  if (isNewer(envelope, appVersion)) {
    throw new NewerData(
      format === FORMAT
        ? `it is version ${version}, and this app is version ${appVersion}`
        : `it is in format ${format}, and this release of rx-facade reads format ${FORMAT}`,
    )
  }
  const isSound =
    format === FORMAT &&
    isCount(version) &&
    typeof started === 'number' &&
    [removed, writers].every((list) => Array.isArray(list) && list.every(Array.isArray)) &&
    writers.every(([, revision]) => isCount(revision))
  if (!isSound) throw new Error('its header is damaged')
}

function describeIssues(issues: readonly SchemaIssue[]): string {
  const named = Array.from(issues)
    .slice(0, NAMED_ISSUES)
    .map(({ path, message }) => {
      const keys = Array.from(path ?? [], (step) => String(typeof step === 'object' ? step.key : step))
      return keys.length ? `${keys.join('.')}: ${message}` : message
    })
  if (issues.length > NAMED_ISSUES) named.push(`and ${issues.length - NAMED_ISSUES} more`)
  return named.join('; ')
}

/** Decodes a text, migrates it, adds new defaults, and validates and parses it. Throws if any of that fails. */
export function* open(text: unknown, defaults: unknown, settings: Settings): Steps<Opened> {
  const { version, migrate, validate, parse, pick } = settings
  // IndexedDB can hold any value from the time before `persist`.
  const json = typeof text === 'string' ? parseText(text, migrate) : text
  const envelope = toEnvelope(json)
  if (envelope === json) assertHeader(envelope, version)
  const entries = envelope.data as unknown[]
  const list = { entries, copies: Array(Array.isArray(entries) ? entries.length : 0) }
  const read = envelope === json ? readList(entries, list.copies) : json

  function complete(data: unknown, isAppsOwn: boolean): unknown {
    const needsObject = pick || (isAppsOwn && isPlainObject(defaults) && data !== null)
    if (needsObject && !isPlainObject(data)) throw new Error('it is not an object, as the state is')
    return fillDefaults(data, defaults, envelope.removed ?? [])
  }

  const from = envelope.version
  if (from < version && !migrate)
    throw new Error(`it is version ${from}, and no migrate option leads to ${version}`)
  let data = from < version ? yield migrate!(read, from) : read
  if (from < version && data === undefined) throw new Error(`migrate returned nothing for version ${from}`)
  data = complete(data, from < version)
  if (validate) yield* check('validate', settings, data, describeIssues)
  const parsed = parse && complete(yield* check('parse', settings, data, describeIssues), true)
  // Stored keys that are not picked may be another feature's, which the schema does not know.
  if (parse) data = replaceKeys(data, pickKeys(parsed, pick), pick)
  return { envelope, data, read, list }
}
