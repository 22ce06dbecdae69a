import { parse } from 'regexparam'
import { normalisePath } from './percent-encoding'

export interface Segment {
  /** The encoded text of a fixed segment, or else the parameter as the table has it. */
  text: string
  key?: string
  optional?: boolean
}

/** One row of the route table. */
export interface Pattern {
  name: string
  segments: Segment[]
  /** Sorts a more specific pattern before a less specific one. */
  rank: string
  /** Whether it has a `*` or only parameters, and so matches pages that the table does not know of. */
  isCatchAll: boolean
  /** The still encoded parameters of a normalised path, if it matches. */
  match(path: string): [key: string, value: string | undefined][] | undefined
}

const PARAMETER = /^(?::([\p{L}\p{N}_$-]+)|\*)(\?)?$/u

export function compilePattern(name: string, path: unknown): Pattern {
  const misuse = (problem: string): Error => new TypeError(`Route "${name}" ${problem}`)
  if (name === 'notFound' || name === 'starting') throw misuse('has a reserved name. Rename it.')
  if (typeof path !== 'string' || path[0] !== '/') throw misuse('needs a path that starts with "/".')

  const texts = path.replace(/\/$/, '').split('/').slice(1)
  const keys = new Set<string>()
  const segments = texts.map((text, index): Segment => {
    const parameter = PARAMETER.exec(text)
    if (!parameter) {
      if (!/^[:*]|[?#]|^\.{0,2}$/.test(text)) return { text: normalisePath(text) }
      throw misuse(`has the segment "${text}". A whole segment is fixed text, :name, :name?, * or *?.`)
    }
    const [, key = '*', optional] = parameter
    if (key === '*' && index < texts.length - 1) throw misuse('has a * before its end. Use :name there.')
    if (keys.has(key)) throw misuse(`has the parameter "${key}" twice. Rename one.`)
    keys.add(key)
    return { text, key, optional: !!optional }
  })

  // regexparam copies fixed text into its expression unescaped, and ignores case.
  const forMatcher = ({ text, key }: Segment): string =>
    key === '*' ? '*?' : key ? text : text.replace(/[$()*.]/g, '\\$&')
  const expression = new RegExp(parse('/' + segments.map(forMatcher).join('/')).pattern.source)

  return {
    name,
    segments,
    // The end of a path ranks 2, so that "/items" comes before "/items/:id?".
    rank: segments.map(({ key, optional }) => (!key ? 0 : key === '*' ? 4 : optional ? 3 : 1)).join('') + 2,
    isCatchAll: keys.has('*') || (keys.size > 0 && keys.size === segments.length),
    match(candidate) {
      const values = expression.exec(candidate)
      if (!values) return undefined
      return segments
        .filter(({ key }) => key)
        .map(({ key, optional }, index) => [key!, values[index + 1] ?? (optional ? undefined : '')])
    },
  }
}
