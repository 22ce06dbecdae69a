import { report } from './report'
import type { Path, Settings } from '../types'

const MOST_NAMED = 5

const describeKey = (key: unknown): string =>
  typeof key !== 'string'
    ? `[${typeof key === 'number' ? key : '…'}]`
    : /^[\w$]+$/.test(key)
      ? `.${key}`
      : `[${JSON.stringify(key)}]`

/** An item that moves in its list is no news. */
const placeOf = (path: Path): string =>
  path.map((key) => (typeof key === 'number' ? '[]' : describeKey(key))).join('')

/** Its function reports values that cannot be stored, once for as long as their place holds one. True if it did. */
export function createLeftOutReporter(): (leftOut: Path[], settings: Settings) => boolean {
  let reported = new Set<string>()
  return (leftOut, settings) => {
    const places = new Map<string, Path>()
    for (const path of leftOut) {
      const place = placeOf(path)
      if (!places.has(place)) places.set(place, path)
    }
    const news = [...places].filter(([place]) => !reported.has(place))
    reported = new Set(places.keys())
    if (!news.length) return false

    const names = news.slice(0, MOST_NAMED).map(([, path]) => path.map(describeKey).join('') || 'the top')
    const more = news.length > MOST_NAMED ? ` and ${news.length - MOST_NAMED} more` : ''
    const cause = new TypeError(
      `a function, symbol or instance of a class cannot be stored (at ${names.join(', ')}${more})`,
    )
    report(settings, 'left a value out', cause, 'Keep plain data there, or leave the key out with pick.')
    return true
  }
}
