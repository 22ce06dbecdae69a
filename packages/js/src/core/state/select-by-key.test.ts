import { batch, createState, derive, getServerValue, selectByKey, withOrigin } from '@rx-facade/js'
import { isCollected } from '../../../../../tests/support/collect'
import { captureErrors, record } from '../../../../../tests/support/observe'

const errors = captureErrors()

function listChanges(before, after, tell) {
  for (const key of new Set([...before.keys(), ...after.keys()]))
    if (before.get(key) !== after.get(key)) tell(key)
}

function openMap(select = (map) => map, list = listChanges) {
  const state = createState(new Map(Object.entries({ a: 1, b: 1 })))
  const read = jest.fn((map, key) => map.get(key))
  const put = (key, value) => state.set(new Map(state.get()).set(key, value))
  return { state, read, put, valueOf: selectByKey(state.select(select), read, list) }
}

it('reads only the keys that have changed, once for all their subscribers', () => {
  const { read, put, valueOf } = openMap()
  const heard = ['a', 'a', 'b', 'c'].map((key) => record(valueOf(key)))
  read.mockClear()
  put('a', 2)
  expect(read.mock.calls.map(([, key]) => key)).toEqual(['a'])
  put('c', 3)
  expect(heard).toEqual([[1, 2], [1, 2], [1], [undefined, 3]])
})

it('never shows half an update, nor a value that a batch took back', () => {
  const { put, valueOf } = openMap()
  const sums = record(derive([valueOf('a'), valueOf('b')], (a, b) => a + b))
  let joined
  batch(() => {
    put('a', 5)
    joined = record(valueOf('a'))
    put('a', 1)
  })
  batch(() => ['a', 'b'].forEach((key) => put(key, 2)))
  expect([sums, joined]).toEqual([
    [2, 4],
    [5, 1, 2],
  ])
})

it('reports a source that fails once, and goes on after it', () => {
  const { put, valueOf } = openMap((map) => (map.get('b') < 0 ? JSON.parse('{') : map))
  const heard = ['a', 'b'].map((key) => record(valueOf(key)))
  put('b', -1)
  expect(valueOf('a').get).toThrow('JSON')
  put('a', 2)
  errors.pop()
  put('b', 1)
  expect([heard, errors.length]).toEqual([[[1, 2], [1]], 1])
})

it('reports a listChanges that throws, and then reads every key', () => {
  const { put, valueOf } = openMap(undefined, () => JSON.parse('{'))
  const heard = record(valueOf('a'))
  put('a', 2)
  expect([heard, errors.length]).toEqual([[1, 2], 1])
})

it('gives a server the value from before a restore', () => {
  const { put, valueOf } = openMap()
  withOrigin({ name: 'storage', isRestore: true }, () => put('a', 2))
  expect([getServerValue(valueOf('a')), valueOf('a').get()]).toEqual([1, 2])
})

it('keeps no old value for a key that is left alone', async () => {
  const { state, put, valueOf } = openMap()
  put('a', 2)
  const heard = record(valueOf('b'))
  const reference = new WeakRef(state.get())
  put('a', 3)
  jest.clearAllMocks()
  expect([await isCollected(reference), heard]).toEqual([true, [1]])
})

it('refuses what is no state', () => {
  expect(() => selectByKey(new Map(), String, listChanges)).toThrow('selectByKey() needs a state')
})
