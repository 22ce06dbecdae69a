import { createState } from '@rx-facade/js'
import { mutation } from '@rx-facade/js/query'
import { onlineManager } from '@tanstack/query-core'
import { runInThisContext } from 'node:vm'
import { captureErrors, nextTask } from '../../../../tests/support/observe'
import { until, useQueryServer } from '../../../../tests/support/query'

const errors = captureErrors()
const kit = useQueryServer()
const { answer, load, watch } = kit
afterEach(() => expect(errors).toEqual([]))

const saving = (options?) => mutation(kit.client, { mutationFn: (name) => load(name), ...options })
const summary = ({ status, variables, data }) => `${status} ${variables} ${data}`

it('starts nothing when constructed or read', () => {
  expect(saving().state.get().status).toBe('idle')
  expect([kit.client.getMutationCache().getAll(), kit.asked, kit.mounts]).toEqual([[], [], 0])
})

it('announces each step, and resolves with the data', async () => {
  const { state, mutate } = saving()
  const { values, stop } = watch(state.select(summary))
  const [data] = await Promise.all([mutate('a'), answer('a', 'saved')])
  state.get().reset()
  expect(data).toBe('saved')
  expect(values).toEqual([
    'idle undefined undefined',
    'pending a undefined',
    'success a saved',
    'idle undefined undefined',
  ])
  stop()
  expect(kit.mounts).toBe(0)
})

it('runs without subscribers, with its callbacks, and get() follows it', async () => {
  const { state, mutate } = saving()
  const line = state.select(summary)
  const heard = []
  const done = mutate('a', {
    onSuccess: (data, name) => heard.push(`success ${name} ${data}`),
    onSettled: (data, error) => heard.push(`settled ${data} ${error}`),
  })
  expect(line.get()).toBe('pending a undefined')
  await Promise.all([done, answer('a', 'saved')])
  expect([line.get(), kit.mounts]).toEqual(['success a saved', 0])
  expect(heard).toEqual(['success a saved', 'settled saved null'])
  expect(state.get()).toBe(state.get())
})

it('runs to its end when the last subscriber leaves', async () => {
  const { state, mutate } = saving()
  const { stop } = watch(state)
  const done = mutate('a')
  stop()
  await Promise.all([done, answer('a', 'saved')])
  expect(watch(state).values.map(summary)).toEqual(['success a saved'])
})

it('gives overlapping calls their own promises, and the latest the state and its callbacks', async () => {
  const heard = []
  const { state, mutate } = saving({ onSuccess: (data) => void heard.push(`options ${data}`) })
  const [first, second] = ['a', 'b'].map((name) =>
    mutate(name, { onSuccess: (data) => heard.push(`call ${data}`) }),
  )
  await answer('b', 'B')
  expect([await second, kit.mounts]).toEqual(['B', 1])
  await answer('a', 'A')
  expect([await first, kit.mounts]).toEqual(['A', 0])
  expect([summary(state.get()), heard]).toEqual(['success b B', ['options B', 'call B', 'options A']])
})

it('pauses while offline and then resumes, without subscribers', async () => {
  const { state, mutate } = saving()
  onlineManager.setOnline(false)
  const done = mutate('a')
  await nextTask()
  expect([state.get().isPaused, kit.asked]).toEqual([true, []])
  onlineManager.setOnline(true)
  await answer('a', 'saved')
  expect([await done, kit.mounts]).toEqual(['saved', 0])
})

it('does not resume a paused call that was cleared from the mutation cache', async () => {
  onlineManager.setOnline(false)
  saving().mutate('a')
  await nextTask()
  kit.client.getMutationCache().clear()
  onlineManager.setOnline(true)
  await nextTask()
  expect(kit.asked).toEqual([])
})

it('uses defaults that the client got after it was made', async () => {
  const { mutate } = mutation(kit.client, { mutationKey: ['save'] })
  kit.client.setMutationDefaults(['save'], { mutationFn: (name) => load(name) })
  expect(await Promise.all([mutate('a'), answer('a', 'saved')])).toEqual(['saved', undefined])
})

describe('a failure', () => {
  // The test's own `process` is a copy, which hears of no rejection.
  const host = runInThisContext('process')
  let heard, jestListeners
  const hearer = (who) => (error) => void heard.push(`${who}: ${error.message}`)

  beforeEach(() => {
    heard = []
    jestListeners = host.listeners('unhandledRejection')
    host.removeAllListeners('unhandledRejection').on('unhandledRejection', hearer('host'))
  })
  afterEach(() => {
    host.removeAllListeners('unhandledRejection')
    jestListeners.forEach((listener) => host.on('unhandledRejection', listener))
  })

  async function heardOf(name) {
    await answer(name, null, 500)
    await until(() => heard.length)
    await nextTask()
    return heard
  }

  it('that nobody hears is an unhandled rejection', async () => {
    saving().mutate('a')
    expect([await heardOf('a'), kit.mounts]).toEqual([['host: a: 500'], 0])
  })

  it('rejects the promise, also when a subscriber hears of it', async () => {
    const { state, mutate } = saving()
    watch(state)
    mutate('a').catch(hearer('caller'))
    expect(await heardOf('a')).toEqual(['caller: a: 500'])
  })

  it.each([
    ['caller', (hear) => saving().mutate('a').catch(hear)],
    ["call's onError", (onError) => saving().mutate('a', { onError })],
    ["options' onError", (onError) => saving({ onError }).mutate('a')],
    [
      "cache's onError",
      (onError) => {
        kit.client.getMutationCache().config.onError = onError
        saving().mutate('a')
      },
    ],
  ])('goes to the %s alone', async (who, start) => {
    start(hearer(who))
    expect(await heardOf('a')).toEqual([`${who}: a: 500`])
  })

  it.each([
    ['stays', () => {}],
    ['resets', (state) => state.get().reset()],
    ['leaves', (_, stop) => stop()],
  ])('goes only to a subscriber, who then %s', async (_, react) => {
    const { state, mutate } = saving()
    const { stop } = watch(state.select('error'), (error) => {
      if (!error) return
      hearer('subscriber')(error)
      react(state, stop)
    })
    mutate('a')
    expect(await heardOf('a')).toEqual(['subscriber: a: 500'])
  })

  it('that the state no longer shows is an unhandled rejection', async () => {
    const { state, mutate } = saving()
    watch(state)
    mutate('a', { onError: hearer('call') })
    await Promise.all([mutate('b'), answer('b', 'saved')])
    expect(await heardOf('a')).toEqual(['host: a: 500'])
  })
})

it('refuses what is no client, and what is no object of options', () => {
  expect(() => mutation({ mutationFn: load })).toThrow(
    'mutation() needs a QueryClient as its first argument.',
  )
  for (const options of [undefined, null, load, createState({})]) {
    expect(() => mutation(kit.client, options)).toThrow(
      new TypeError('mutation() needs an object of options, such as { mutationFn }.'),
    )
  }
})
