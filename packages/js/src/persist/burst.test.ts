import { memoryStorage, openApp, reopen } from '../../../../tests/support/storage'

beforeEach(() => jest.useFakeTimers())
afterEach(() => jest.useRealTimers())

const large = 'x'.repeat(600_000)

async function writeEvery(ms, text, options = {}) {
  const storage = memoryStorage()
  const app = openApp(storage, { text, count: 0 }, options)
  for (let count = 1; count <= 100; count++) {
    app.state.update({ count })
    await jest.advanceTimersByTimeAsync(ms)
  }
  return { ...app, storage }
}

it('saves a burst of large writes a few times, and its last write soon after', async () => {
  const { storage } = await writeEvery(4, large)
  expect(storage.writes.length).toBe(4)
  await jest.advanceTimersByTimeAsync(150)
  expect([storage.writes.length, reopen(storage, {}).count, jest.getTimerCount()]).toEqual([5, 100, 0])
})

it('flushes a burst on unsubscribe', async () => {
  const { storage, stop } = await writeEvery(4, large)
  stop()
  expect([reopen(storage, {}).count, jest.getTimerCount()]).toEqual([100, 0])
})

it.each([
  ['small writes', 4, '', {}],
  ['large writes with pauses', 200, large, {}],
  ['large writes with a delayMs of 0', 4, large, { delayMs: 0 }],
])('saves each of many %s', async (_, ms, text, options) => {
  expect((await writeEvery(ms, text, options)).storage.writes.length).toBe(100)
})

it('waits no longer when the clock is set back', async () => {
  const { storage, state } = await writeEvery(4, large)
  await jest.advanceTimersByTimeAsync(150)
  jest.setSystemTime(Date.now() - 3_600_000)
  state.update({ count: 101 })
  await jest.advanceTimersByTimeAsync(150)
  expect(reopen(storage, {}).count).toBe(101)
})
