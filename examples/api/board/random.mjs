/** Random choices that are the same for the same seed. */
export function createRandom(seed) {
  let state = seed
  function fraction() {
    state = (state + 0x9e3779b9) | 0
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32
  }
  const below = (limit) => Math.floor(fraction() * limit)

  return {
    fraction,
    below,
    oneOf: (choices) => choices[below(choices.length)],
    /** A key of `weights`, as often as its value says. */
    weighted(weights) {
      let rest = below(Object.values(weights).reduce((sum, weight) => sum + weight))
      return Object.keys(weights).find((key) => (rest -= weights[key]) < 0)
    },
  }
}
