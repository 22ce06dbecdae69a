// The stored text. docs/persistence.md describes it, and whatever was once written must open for ever.
import { isPlainObject } from '../shared/objects'
import type { Path } from './defaults'
import type { Ancestry } from './lineage'
import { revive, serialise } from './serialise'

const FORMAT = 1
const MARKER = 'rx-facade'

export interface Stored extends Ancestry {
  version: number
  removed: Path[]
  data: unknown
}

/** Thrown for text that a later release wrote. Unlike damaged text, it must stay where it is. */
export class NewerData extends Error {}

export function encode({ data, ...header }: Stored): string {
  return `${JSON.stringify({ [MARKER]: FORMAT, ...header }).slice(0, -1)},"data":${serialise(data)}}`
}

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) > 0
const isStamp = (value: unknown): boolean =>
  Array.isArray(value) && typeof value[0] === 'string' && isCount(value[1])

export function decode(text: string, currentVersion: number): Stored {
  // A store backed by a file may hand over the byte-order mark that an editor added.
  const json: unknown = JSON.parse(text.replace(/^\uFEFF/, ''))
  if (!isPlainObject(json) || !(MARKER in json)) return { version: 0, removed: [], writers: [], data: json }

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
