// The stored text. docs/stored-format.md describes it, and whatever was once written must open for ever.
import type { Path } from '../types'

export const FORMAT = 1
export const MARKER = 'rx-facade'

/** Who saved, and the number of that save. A save's number exceeds that of every save it builds on. */
export type Stamp = [writer: string, revision: number]

export interface Envelope {
  [MARKER]?: number
  version: number
  /** The defaults that the user deleted. */
  removed?: Path[]
  /** When the key was first written, in milliseconds since 1970. */
  started?: number
  /** The last save of each recent writer, the latest first. */
  writers?: Stamp[]
  /** In version 0, whatever the key held. In any other, a flat list. */
  data: unknown
}

export const toEnvelope = (json: unknown): Envelope =>
  MARKER in Object(json) ? (json as Envelope) : { version: 0, data: json }

/** Whether a later release wrote it. Unlike damaged text, it must stay where it is. */
export const isNewer = (envelope: Envelope, version: number): boolean =>
  envelope[MARKER]! > FORMAT || envelope.version > version
