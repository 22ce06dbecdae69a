// Ranks are floats, so that there is room between any two until their precision runs out.
import { byRank, type Entry, type Table } from './table'

/** Ranks closer than this, relative to their size, are near the end of that precision. */
const CLOSEST = 2 ** -46

/** `count` rising ranks between two others, either of which may be missing. Undefined if they would be cramped. */
export function ranksBetween(
  below: number | undefined,
  above: number | undefined,
  count: number,
): number[] | undefined {
  const low = below ?? (above ?? 0) - count - 1
  const step = above === undefined ? 1 : (above - low) / (count + 1)
  // Many must be left with more room than one, or the next move would spread them again.
  const isCramped =
    below !== undefined && above !== undefined && step <= CLOSEST * (Math.abs(low) + 1) * count ** 2
  return isCramped ? undefined : Array.from({ length: count }, (_, at) => low + step * (at + 1))
}

/** The ranks of the longest series of entries that is in order, by patience sorting. */
function keepRising(entries: readonly (Entry | undefined)[]): (number | undefined)[] {
  /** For each length, where the series with the lowest last rank ends. */
  const ends: number[] = []
  const previous = new Array<number | undefined>(entries.length)
  entries.forEach((entry, at) => {
    if (!entry) return
    let [low, high] = [0, ends.length]
    if (high && byRank(entries[ends[high - 1]!]!, entry) < 0) low = high
    while (low < high) {
      const middle = (low + high) >>> 1
      if (byRank(entries[ends[middle]!]!, entry) < 0) low = middle + 1
      else high = middle
    }
    previous[at] = low ? ends[low - 1] : undefined
    ends[low] = at
  })
  const kept = new Array<number | undefined>(entries.length)
  for (let at = ends.pop(); at !== undefined; at = previous[at]) kept[at] = entries[at]!.rank
  return kept
}

/** Rising ranks for a list whose rows had the entries `old`. As many as possible stay, so that those entries can. */
export function rerank(old: readonly (Entry | undefined)[], { firstRank, lastRank }: Table): number[] {
  const ranks = keepRising(old)
  for (let first = 0, end = 0; first < ranks.length; first = ++end) {
    while (end < ranks.length && ranks[end] === undefined) end++
    if (end === first) continue
    // At an end they go beyond every rank, also that of a row which a pending change hides.
    const below = first && end === ranks.length ? lastRank : ranks[first - 1]
    const between = ranksBetween(below, first ? ranks[end] : firstRank, end - first)
    if (!between) return old.map((_, at) => at)
    between.forEach((rank, at) => (ranks[first + at] = rank))
  }
  return ranks as number[]
}
