// The stored text. docs/stored-format.md describes it, and whatever was once written must open for ever.
import { isPlainObject } from '../shared/objects'
import type { Ancestry } from './save-log'
import { revive } from './values/flat-entry'
import type { Serialiser } from './values/serialise'
import type { Path } from './values/snapshots'

const FORMAT = 1
const MARKER = 'rx-facade'

export interface Header extends Ancestry {
  version: number
  removed: Path[]
  /** Of version 0: text that begins as JSON, and is none. */
  isCutOff?: boolean
}

export interface Stored extends Header {
  data: unknown
}

/** Thrown for text that a later release wrote. Unlike damaged text, it must stay where it is. */
export class NewerData extends Error {}

export function encode({ data, ...header }: Stored, serialiser: Serialiser): string {
  return serialiser.serialise(
    data,
    `${JSON.stringify({ [MARKER]: FORMAT, ...header }).slice(0, -1)},"data":`,
    '}',
  )
}

export const hasHeader = (value: unknown): value is Record<string, unknown> =>
  isPlainObject(value) && MARKER in value

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) > 0
const isStamp = (value: unknown): boolean =>
  Array.isArray(value) && typeof value[0] === 'string' && isCount(value[1])

/** Text that is not JSON stands for itself, unless it is a text of ours that was damaged. */
function parse(content: string, takesBareText: boolean): unknown {
  // A store backed by a file may hand over the byte-order mark that an editor added.
  const text = content.replace(/^\uFEFF/, '')
  try {
    return JSON.parse(text)
  } catch (error) {
    const start = text.slice(0, 100).replace(/\s/g, '')
    const isOurs = start.includes(`"${MARKER}":`) || (start.length > 2 && `{"${MARKER}":`.startsWith(start))
    if (isOurs) throw error
    if (takesBareText) return text
    const message = 'it is not JSON, and there is no migrate option to take it as version 0'
    throw Object.assign(new SyntaxError(message), { cause: error })
  }
}

export function decode(content: unknown, currentVersion: number, canMigrate: boolean): Stored {
  const json = typeof content === 'string' ? parse(content, canMigrate) : content
  if (!hasHeader(json)) {
    const isCutOff = typeof json === 'string' && /^\s*(\{\s*"|\[\s*[[{"\d])/.test(content as string)
    return { version: 0, removed: [], writers: [], data: json, isCutOff }
  }

  const { [MARKER]: format, version, removed = [], started, writers = [], data } = json
  if (isCount(format) && format > FORMAT) {
    throw new NewerData(`it is in format ${format}, and this release of rx-facade reads format ${FORMAT}`)
  }
  if (isCount(version) && version > currentVersion) {
    throw new NewerData(`it is version ${version}, and this app is version ${currentVersion}`)
  }
  if (
    format !== FORMAT ||
    !isCount(version) ||
    !(Array.isArray(removed) && removed.every(Array.isArray)) ||
    !(started === undefined || typeof started === 'number') ||
    !(Array.isArray(writers) && writers.every(isStamp))
  ) {
    throw new Error('its header is damaged')
  }
  return { version, removed, started, writers, data: revive(data) }
}
