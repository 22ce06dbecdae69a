import { expect } from './expect'

/** WebKit's release builds offer no switch, but collect once enough has been allocated. */
function allocate() {
  for (let round = 0; round < 8; round++) new ArrayBuffer(2 ** 25)
}

function collectGarbage() {
  if (globalThis.TestUtils) return globalThis.TestUtils.gc()
  // From a task of its own, where no stale pointer lies on the stack.
  if (globalThis.gc) return globalThis.gc({ type: 'major', execution: 'async' })
  allocate()
}

/** Collects garbage until none of the `WeakRef`s is alive. */
export async function expectCollected(references) {
  expect(references.length, 'references').toBeGreaterThan(0)
  const countAlive = async () => {
    await collectGarbage()
    // A collector that works in the background needs time in which no `deref` keeps the targets alive.
    await new Promise((resolve) => setTimeout(resolve, 20))
    return references.filter((reference) => reference.deref()).length
  }
  await expect.poll(countAlive, 'objects still alive').toBe(0)
}
