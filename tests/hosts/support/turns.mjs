/** Returns a function that runs at most `limit` pieces of async work at once, in the order given. */
export function takeTurns(limit) {
  let free = limit
  const waiting = []
  return async (work) => {
    if (free) free--
    else await new Promise((resolve) => waiting.push(resolve))
    try {
      return await work()
    } finally {
      if (waiting.length) waiting.shift()()
      else free++
    }
  }
}
