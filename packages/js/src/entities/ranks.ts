// Ranks are floats, so that there is room between any two until their precision runs out.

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

/** Leaves only the longest rising series of ranks, by patience sorting. */
function keepRising(ranks: readonly (number | undefined)[]): (number | undefined)[] {
  /** For each length, where the series with the lowest last rank ends. */
  const ends: number[] = []
  const previous = new Array<number | undefined>(ranks.length)
  ranks.forEach((rank, at) => {
    if (rank === undefined) return
    let [low, high] = [0, ends.length]
    if (high && ranks[ends[high - 1]!]! < rank) low = high
    while (low < high) {
      const middle = (low + high) >>> 1
      if (ranks[ends[middle]!]! < rank) low = middle + 1
      else high = middle
    }
    previous[at] = low ? ends[low - 1] : undefined
    ends[low] = at
  })
  const kept = new Array<number | undefined>(ranks.length)
  for (let at = ends.pop(); at !== undefined; at = previous[at]) kept[at] = ranks[at]
  return kept
}

/** Rising ranks for a list whose rows had `old`. As many as possible stay, so that their entries can. */
export function rerank(old: readonly (number | undefined)[]): number[] {
  const ranks = keepRising(old)
  for (let first = 0, end = 0; first < ranks.length; first = ++end) {
    while (end < ranks.length && ranks[end] === undefined) end++
    if (end === first) continue
    const between = ranksBetween(ranks[first - 1], ranks[end], end - first)
    if (!between) return old.map((_, at) => at)
    between.forEach((rank, at) => (ranks[first + at] = rank))
  }
  return ranks as number[]
}
