import { createState } from '@rx-facade/js'
import { persist } from '@rx-facade/js/persist'
import { captureErrors } from '../../../../tests/support/observe'
import {
  memoryStorage,
  openApp,
  reopen,
  settle,
  slowStorage,
  storageWith,
} from '../../../../tests/support/storage'

const errors = captureErrors()
const messages = () => errors.map((error) => error.message)
const good = storageWith({ count: 5 }).texts.app
const fail = (error) => () => {
  throw error
}

describe('migration', () => {
  it('runs once, before new defaults and validation, and is saved', () => {
    const storage = storageWith({ total: 5 })
    const options = {
      version: 3,
      migrate: jest.fn(({ total }) => ({ count: total })),
      validate: jest.fn(() => true),
    }
    reopen(storage, { count: 0, step: 1 }, options)
    expect(reopen(storage, { count: 0, step: 1 }, options)).toEqual({ count: 5, step: 1 })
    expect(options.migrate.mock.calls).toEqual([[{ total: 5 }, 1]])
    expect(options.validate).toHaveBeenNthCalledWith(1, { count: 5, step: 1 })
    expect(errors).toEqual([])
  })

  it.each(['[{"title":"a"}]', '{"version":7,"data":[1],"format":1}', '"text"', '3', 'null'])(
    'is offered the plain JSON %s as version 0',
    (text) => {
      const migrate = (old, from) => ({ old, from })
      expect(reopen(memoryStorage({ app: text }), {}, { migrate })).toEqual({
        old: JSON.parse(text),
        from: 0,
      })
    },
  )

  it.each(['dark', '', ' ', '[draft] Dear Ann', '007', 'two\r\nlines', '{', 'undefined'])(
    'is offered the bare text %p as version 0',
    (text) => {
      const storage = memoryStorage({ app: text })
      const migrate = (old, from) => ({ old, from })
      expect(reopen(storage, {}, { migrate })).toEqual({ old: text, from: 0 })
      expect([reopen(storage, {}), storage.texts['app.previous'], errors]).toEqual([
        { old: text, from: 0 },
        text,
        [],
      ])
    },
  )

  it.each([{ theme: 'dark' }, [1], 0, false, new Date(5)])(
    'is offered %p from a store that holds values',
    (value) => {
      const storage = memoryStorage({ app: value })
      reopen(storage, {}, { migrate: (old, from) => ({ old, from }) })
      expect([reopen(storage, {}), storage.texts['app.previous'], errors]).toEqual([
        { old: value, from: 0 },
        value,
        [],
      ])
    },
  )

  it('is offered JSON that was cut off, which is kept as unusable text is', () => {
    const storage = memoryStorage({ app: '{"todos":["a' })
    const app = openApp(storage, {}, { migrate: (old) => ({ old }) })
    expect([app.state.get(), storage.writes]).toEqual([{ old: '{"todos":["a' }, []])
    app.state.update({ count: 1 })
    app.stop()
    expect(storage.texts['app.backup']).toBe('{"todos":["a')
  })

  it('is not offered a damaged text of ours', () => {
    const migrate = jest.fn()
    const pretty = JSON.stringify(JSON.parse(good), null, 2)
    for (const text of [good.slice(0, 5), good.slice(0, -1), `\uFEFF${pretty.slice(0, 40)}`, `x${good}`]) {
      reopen(memoryStorage({ app: text }), {}, { migrate })
    }
    expect([migrate.mock.calls, messages()]).toEqual([
      [],
      Array(4).fill(expect.stringContaining('cannot use')),
    ])
  })

  it('may be asynchronous, as may validation, and edits made meanwhile are kept', async () => {
    const options = { migrate: async (list) => ({ list }), validate: async () => true }
    const { state } = openApp(memoryStorage({ app: '["old"]' }), { list: [] }, options)
    state.update({ list: ['new'] })
    await settle()
    expect(state.get()).toEqual({ list: ['old', 'new'] })
  })
})

describe('unusable data', () => {
  it.each([
    ['cut-off text', good.slice(0, -5), {}, /JSON/],
    ['empty text', '', {}, /JSON/],
    ['a damaged header', good.replace('"version":1', '"version":"x"'), {}, /header is damaged/],
    ['damaged data', good.replace('"count":1', '"count":99'), {}, /unknown entry \(99\)/],
    ['plain JSON with no migrate', '{"count":5}', {}, /version 0, and no migrate option leads to 1/],
    ['an older version with no migrate', good, { version: 2 }, /no migrate option/],
    ['a migration that throws', good, { version: 2, migrate: fail(new Error('oops')) }, /oops/],
    ['a migration that rejects', good, { version: 2, migrate: () => Promise.reject('oops') }, /oops/],
    ['a migration that returns nothing', good, { version: 2, migrate() {} }, /returned nothing/],
    ['a migration that returns a list', '[1]', { migrate: (old) => old }, /not an object/],
    ['failed validation', good, { validate: ({ count }) => count < 5 }, /validate refused/],
    ['validation that throws', good, { validate: fail(new Error('bad count')) }, /bad count/],
  ])('reports %s once, and copies it before replacing it', async (_, text, options, reason) => {
    const storage = memoryStorage({ app: text })
    const { state, events } = openApp(storage, { count: 0 }, options)
    await settle()
    expect([state.get(), storage.texts]).toEqual([{ count: 0 }, { app: text }])
    state.update({ count: 1 })
    await settle()
    expect([storage.writes, storage.texts['app.backup']]).toEqual([['app.backup', 'app'], text])
    expect(reopen(storage, {}, { version: options.version })).toEqual({ count: 1 })
    expect([messages(), events]).toEqual([[expect.stringMatching(reason)], ['restored', 'saved']])
  })

  it('never replaces an earlier copy, nor makes the same one twice', () => {
    const storage = memoryStorage()
    for (const text of ['first', 'second', 'first']) {
      storage.texts.app = text
      const app = openApp(storage, 0)
      app.state.set(1)
      app.stop()
    }
    expect(storage.texts).toEqual({
      app: expect.any(String),
      'app.backup': 'first',
      'app.backup.2': 'second',
    })
  })

  it('stays in place if the copy fails', async () => {
    const storage = memoryStorage({ app: 'damaged' })
    jest.spyOn(storage, 'setItem').mockImplementationOnce(fail(new Error('full')))
    openApp(storage, 0).state.set(1)
    await settle()
    expect([storage.texts, errors.length]).toEqual([{ app: 'damaged' }, 2])
  })

  it('is also copied when it appears while the app runs', async () => {
    const storage = storageWith({ count: 5, step: 2 })
    const { state } = openApp(storage, { count: 0, step: 1 })
    storage.texts.app = 'damaged'
    state.update({ count: 6 })
    await settle()
    expect([storage.texts['app.backup'], reopen(storage, {})]).toEqual(['damaged', { count: 6, step: 2 }])
  })
})

describe('newer data', () => {
  it.each([
    [good.replace('"version":1', '"version":2'), 'it is version 2, and this app is version 1'],
    ['{"rx-facade":2,"other":"layout"}', 'it is in format 2, and this release of rx-facade reads format 1'],
  ])('is reported once and left alone: %s', async (text, reason) => {
    const storage = memoryStorage({ app: text })
    const app = openApp(storage, { count: 0 })
    app.state.update({ count: 1 })
    await settle()
    app.stop()
    expect([app.state.get(), storage.texts]).toEqual([{ count: 1 }, { app: text }])
    expect(messages()).toEqual([expect.stringContaining(`persist("app") found newer data: ${reason}.`)])
  })

  it('is left alone by a tab that was open before it arrived', async () => {
    const storage = storageWith({ count: 5 })
    const { state } = openApp(storage, { count: 0 })
    reopen(storage, {}, { version: 2, migrate: ({ count }) => ({ total: count }) })
    state.update({ count: 6 })
    await settle()
    expect([reopen(storage, {}, { version: 2 }), errors.length]).toEqual([{ total: 5 }, 1])
  })
})

describe('a store that fails', () => {
  it.each([
    ['throws', fail(new Error('busy'))],
    ['rejects', () => Promise.reject(new Error('busy'))],
    ['gives an object', () => ({ list: [] })],
  ])('is not written while reading %s, and is merged once it works', async (_, getItem) => {
    const storage = storageWith({ list: ['a'] })
    const broken = jest.spyOn(storage, 'getItem').mockImplementation(getItem)
    const { state } = openApp(storage, { list: [] })
    state.update({ list: ['b'] })
    await settle()
    expect([storage.writes, messages()]).toEqual([
      [],
      Array(2).fill(expect.stringContaining('could not read')),
    ])
    broken.mockRestore()
    state.update({ list: ['b', 'c'] })
    await settle()
    expect([state.get(), reopen(storage, {})]).toEqual(Array(2).fill({ list: ['a', 'b', 'c'] }))
  })

  it.each([
    ['the next change', (app) => app.state.update({ b: 1 }), { a: 1, b: 1 }],
    ['unsubscribe', (app) => app.stop(), { a: 1, b: 0 }],
  ])('reports a failed write to onError, and tries again on %s', async (_, act, expected) => {
    const disk = memoryStorage()
    const storage = slowStorage(disk)
    const cause = new Error('Quota exceeded.')
    jest.spyOn(disk, 'setItem').mockImplementationOnce(fail(cause))
    const onError = jest.fn()
    const app = openApp(storage, { a: 0, b: 0 }, { onError })
    app.state.update({ a: 1 })
    await storage.step()
    await storage.step()
    act(app)
    await storage.drain()
    expect(onError.mock.calls.map(([error]) => [error.message, error.cause])).toEqual([
      ['persist("app") could not save: Quota exceeded. The next change tries again.', cause],
    ])
    expect([reopen(disk, {}), errors]).toEqual([expected, []])
  })

  it('may throw for the keys that it does not have', async () => {
    const disk = storageWith({ count: 5 })
    const getItem = (key) => disk.getItem(key) ?? fail(new Error('ENOENT'))()
    openApp({ ...disk, getItem }, {}).state.update(({ count }) => ({ count: count + 1 }))
    await settle()
    expect([reopen(disk, {}), errors]).toEqual([{ count: 6 }, []])
  })

  it('does not loop when onError writes to the state', async () => {
    const storage = { getItem: () => null, setItem: fail(new Error('full')) }
    const onError = () => app.state.update(({ failures }) => ({ failures: Math.min(failures + 1, 50) }))
    const app = openApp(storage, { text: '', failures: 0 }, { onError })
    app.state.update({ text: 'a' })
    await settle()
    expect(app.state.get().failures).toBe(1)
  })

  it('reports a storage that cannot be reached, but not one that does not exist', () => {
    expect(openApp(() => sessionStorage, 0).events).toEqual(['restored'])
    expect(openApp(fail(new Error('Access is denied')), 0).events).toEqual(['restored'])
    expect(messages()).toEqual([
      'persist("app") cannot reach the storage: Access is denied. The state is kept in memory only.',
    ])
  })
})

it.each([
  [undefined, 'needs a key'],
  [{ key: '' }, 'needs a key'],
  [{ key: 'a', version: 0 }, 'whole number from 1 up'],
  [{ key: 'a', version: '2' }, 'whole number from 1 up'],
  [{ key: 'a', storage: new Map() }, 'getItem and setItem'],
  [{ key: 'a', delayMs: Infinity }, 'delayMs from 0'],
  [{ key: 'a', migrate: {} }, 'a function as migrate'],
  [{ key: 'a', validate: {} }, 'a function or a Standard Schema as validate'],
  [{ key: 'a', parse: {} }, 'a function or a Standard Schema as parse'],
  [{ key: 'a', pick: () => ({}) }, 'list of keys'],
])('refuses the options %p at once', (options, message) => {
  expect(() => persist(createState({}), options)).toThrow(message)
})

it('refuses a read-only state, and pick on a list', () => {
  expect(() => persist(createState({}).readOnly(), { key: 'a' })).toThrow('needs a writable state')
  expect(() => persist(createState([]), { key: 'a', pick: [0] })).toThrow('holds an object')
})
