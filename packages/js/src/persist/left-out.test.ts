import { captureErrors } from '../../../../tests/support/observe'
import { memoryStorage, openApp, reopen, settle, storageWith } from '../../../../tests/support/storage'
import { fakePage, openTab, quiesce } from '../../../../tests/support/tabs'

fakePage()
const errors = captureErrors()
const takeMessages = () => errors.splice(0).map((error) => error.message)
afterEach(() => expect(errors).toEqual([]))

class Money {}

it.each([new Error('failed'), new Money(), () => {}, Symbol('s'), Promise.resolve(), new WeakMap()])(
  'saves everything but %p, and reports it once',
  async (price) => {
    const storage = memoryStorage()
    const { state } = openApp(storage, { items: [], count: 0 })
    state.update({ items: [{ name: 'tea', price }], count: 1 })
    await settle()
    state.update(({ items }) => ({ items: [{ name: 'jam' }, ...items], count: 2 }))
    await settle()
    expect(reopen(storage, {})).toStrictEqual({ items: [{ name: 'jam' }, { name: 'tea' }], count: 2 })
    expect(state.get().items[1].price).toBe(price)
    expect(takeMessages()).toEqual([
      'persist("app") left a value out: a function, symbol or instance of a class cannot be stored (at .items[0].price). Keep plain data there, or leave the key out with pick.',
    ])
  },
)

it('keeps the neighbours of such a value in every kind of collection', () => {
  const bad = new Error('failed')
  const value = {
    list: [1, bad, 3],
    set: new Set([1, bad]),
    map: new Map([
      [1, bad],
      [bad, 2],
      [3, 3],
    ]),
    keyed: { [Symbol('key')]: 1, kept: 2 },
    get broken() {
      throw bad
    },
  }
  const storage = memoryStorage()
  const app = openApp(storage, {})
  app.state.set({ value })
  app.stop()
  expect(reopen(storage, {}).value).toStrictEqual({
    list: [1, undefined, 3],
    set: new Set([1]),
    map: new Map([[3, 3]]),
    keyed: { kept: 2 },
  })
  expect(takeMessages()).toEqual([
    expect.stringContaining(
      '(at .value.list[1], .value.set[1], .value.map[1], .value.map[…], .value.keyed[…] and 1 more)',
    ),
  ])
})

it('gives the key its default on the next visit, not an older value', async () => {
  const defaults = { result: { status: 'idle', error: null } }
  const storage = storageWith({ result: { status: 'error', error: 'an older one' } }, defaults)
  openApp(storage, defaults).state.update({ result: { status: 'error', error: new Error('failed') } })
  await settle()
  expect([reopen(storage, defaults), takeMessages().length]).toEqual([
    { result: { status: 'error', error: null } },
    1,
  ])
})

it('reports one that is the only edit, and saves what the handler notes', async () => {
  const storage = memoryStorage()
  const onError = jest.fn((error) =>
    app.state.update(({ failures }) => ({ failures: [...failures, error.name] })),
  )
  const app = openApp(storage, { failures: [] }, { onError })
  app.state.update({ file: new Money() })
  await settle()
  expect([reopen(storage, {}), onError.mock.calls.length]).toEqual([{ failures: ['Error'] }, 1])
})

it("stays in the state when another tab's save comes in, which causes no echo", async () => {
  const disk = memoryStorage()
  const defaults = { error: null, rows: [], count: 0 }
  const [ours, theirs] = [openTab(disk, defaults), openTab(disk, defaults)]
  const [error, open] = [new Error('failed'), () => {}]
  await quiesce(disk, [ours, theirs])
  ours.state.update({
    error,
    rows: [
      { name: 'gone', open },
      { name: 'kept', open },
    ],
  })
  await quiesce(disk, [ours, theirs])
  theirs.state.update(({ rows }) => ({ count: 1, rows: rows.slice(1) }))
  await quiesce(disk, [ours, theirs])
  expect([ours.state.get(), theirs.state.get(), disk.writes.length, takeMessages().length]).toEqual([
    { error, rows: [{ name: 'kept', open }], count: 1 },
    { error: null, rows: [{ name: 'kept' }], count: 1 },
    2,
    1,
  ])
})

it('keeps defaults that cannot be stored through a restore, unless data is stored in their place', () => {
  const render = () => {}
  const defaults = { columns: [{ id: 'a', width: 1, render }], price: new Money(), onDone: render }
  const storage = storageWith(
    { columns: [{ id: 'a', width: 2, render }], price: 5, onDone: render },
    defaults,
  )
  expect(takeMessages().length).toBe(1)
  expect(reopen(storage, defaults)).toStrictEqual({
    columns: [{ id: 'a', width: 2, render }],
    price: 5,
    onDone: render,
  })
  expect([storage.writes, reopen(storageWith({ amount: 5 }), new Money())]).toStrictEqual([[], { amount: 5 }])
})

it('hands the state what a migration makes, though it cannot be stored', () => {
  const storage = memoryStorage({ app: '5' })
  const migrate = (count) => ({ count, price: new Money() })
  expect(reopen(storage, {}, { migrate })).toStrictEqual({ count: 5, price: new Money() })
  expect([reopen(storage, {}), takeMessages()]).toEqual([
    { count: 5 },
    [expect.stringContaining('(at .price)')],
  ])
})

it('leaves the storage alone if nothing of the value can be stored', async () => {
  const storage = storageWith({ count: 5 })
  openApp(storage, {}).state.set(new Money())
  await settle()
  expect([storage.writes, takeMessages()]).toEqual([[], [expect.stringContaining('(at the top)')]])
})

it('reports a value that is nested too deep, and keeps what was stored', async () => {
  const storage = storageWith({ chain: null })
  let chain = null
  for (let depth = 0; depth < 1800; depth++) chain = { chain }
  openApp(storage, {}).state.set({ chain })
  await settle()
  expect([storage.writes, takeMessages()]).toEqual([
    [],
    [expect.stringContaining('nested over 1800 levels deep')],
  ])
  let { chain: restored } = reopen(storageWith(chain), {})
  let depth = 1
  for (; restored; depth++) restored = restored.chain
  expect(depth).toBe(1800)
})

it('gives the default to each place of an object that is in two', () => {
  const defaults = { a: { error: null }, b: { error: null } }
  const result = { error: new Error('failed') }
  expect([reopen(storageWith({ a: result, b: result }, defaults), defaults), takeMessages().length]).toEqual([
    defaults,
    1,
  ])
})
