import { batch, createState, derive, getServerValue } from '@rx-facade/js'
import { isCollected } from '../../../../../tests/support/collect'
import { captureErrors, record } from '../../../../../tests/support/observe'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

const LINKS = 20_000

function chain(source, link, length = LINKS) {
  let last = source
  return Array.from({ length }, () => (last = link(last)))
}

const step = createState(1)
const kinds = [
  ['selections', (previous) => previous.select((n) => n + 1)],
  ['derivations of two states', (previous) => derive([previous, step], (n, by) => n + by)],
]

it.each(kinds)('reads, follows and leaves a chain of 20,000 %s', (_, link) => {
  const source = createState(0)
  const last = chain(source, link).at(-1)
  expect([last.get(), getServerValue(last)]).toEqual([LINKS, LINKS])
  const heard = []
  const subscription = last.subscribe((value) => heard.push(value))
  source.set(1)
  subscription.unsubscribe()
  source.set(2)
  expect([heard, last.get()]).toEqual([[LINKS, LINKS + 1], LINKS + 2])
})

it.each(kinds)('sees no write loop in a chain of %s whose subscribers all write one state', (_, link) => {
  const [source, heard] = [createState(0), createState(0)]
  for (const each of chain(source, link, 3000)) each.subscribe(() => heard.update((count) => count + 1))
  source.set(1)
  source.set(2)
  expect(heard.get()).toBe(9000)
})

describe('a selection that was read after unrelated writes', () => {
  function setUp() {
    const [source, other] = [createState(0), createState(0)]
    const last = chain(source, (previous) => derive([previous, step], (n, by) => n + by), 3).at(-1)
    const subscription = last.subscribe()
    const disturb = () => [other.update((n) => n + 1), last.get()]
    disturb()
    return { source, last, subscription, disturb }
  }

  it('is current inside a batch, and after that batch has failed', () => {
    const { source, last, disturb } = setUp()
    const seen = []
    const work = () => {
      source.set(10)
      seen.push(last.get())
      disturb()
      throw new Error('stop')
    }
    expect(() => batch(work)).toThrow('stop')
    expect([...seen, last.get()]).toEqual([13, 3])
  })

  it('is current after its last subscriber has left', () => {
    const { source, last, subscription } = setUp()
    subscription.unsubscribe()
    source.set(1)
    expect([last.get(), record(last)]).toEqual([4, [4]])
  })

  it('can be collected while its source lives', async () => {
    const source = createState(0)
    const result = (() => {
      const boxed = source.select((n) => ({ n }))
      const subscription = boxed.subscribe()
      createState(0).set(1)
      const reference = new WeakRef(boxed.get())
      subscription.unsubscribe()
      return reference
    })()
    expect([await isCollected(result), source.get()]).toEqual([true, 0])
  })
})

it('lets go of a value that was written before anyone listened', async () => {
  const state = createState({ n: 0 })
  state.update({ rows: [] })
  const rows = new WeakRef(state.get().rows)
  state.select('n').subscribe()
  state.reset()
  expect([await isCollected(rows), state.get()]).toEqual([true, { n: 0 }])
})
