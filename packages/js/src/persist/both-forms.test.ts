// What `persist` and `persistJson` have in common: the format, `parse`, `discard` and `forget`.
import { createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { discard, forget, persist, persistJson } from '@rx-facade/js/persist'
import fc from 'fast-check'
import { firstValueFrom } from 'rxjs'
import * as v from 'valibot'
import { z } from 'zod'
import { captureErrors } from '../../../../tests/support/observe'
import {
  memoryStorage,
  openApp,
  reopen,
  settle,
  slowStorage,
  storageWith,
  webLikeStorage,
} from '../../../../tests/support/storage'
import { fakePage, openTab, quiesce } from '../../../../tests/support/tabs'

jest.setTimeout(120_000)
fakePage()
const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))
const seeded = (numRuns) => ({
  seed: Number(process.env.SEED ?? 4),
  numRuns: Number(process.env.RUNS ?? numRuns),
})

it('each opens what the other wrote, whatever the defaults and the saves before', () => {
  const key = fc.constantFrom('a', 'b', 'id', '0', 'length', '__proto__', 'constructor', 'then', 'rx-facade')
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('Entries', 'Date', '</script>', '\ud800'),
  )
  const leaf = fc.oneof(
    fc.integer({ min: -8, max: 2 }),
    fc.double(),
    text,
    fc.constantFrom(undefined, null, true),
  )
  const { value } = fc.letrec((tie) => {
    const items = (item) => fc.array(item, { maxLength: 4 })
    const object = items(fc.tuple(key, tie('value'))).map(Object.fromEntries)
    const twice = tie('value').map((part) => [part, part])
    const rows = items(tie('value')).map((all) => entities(all.map((field, id) => ({ id, field }))))
    return { value: fc.oneof({ maxDepth: 4 }, leaf, items(tie('value')), object, object, twice, rows) }
  })
  const spell = (value) =>
    typeof value === 'object' && value
      ? [Array.isArray(value), ...Object.entries(value).map(([key, part]) => [key, spell(part)])]
      : value
  const visit = fc.tuple(fc.constantFrom(persist, persistJson), value)

  fc.assert(
    fc.property(value, fc.array(visit, { minLength: 1, maxLength: 4 }), (initial, visits) => {
      const storage = memoryStorage()
      for (const [writer, value] of visits) {
        const app = openApp(storage, { value: initial }, { feature: writer })
        app.state.set({ value })
        app.stop()
        for (const feature of [persist, persistJson]) {
          expect(spell(reopen(storage, { value: initial }, { feature }))).toEqual(spell({ value }))
        }
      }
    }),
    seeded(400),
  )
})

describe.each([
  ['persist', persist],
  ['persistJson', persistJson],
])('%s', (_, feature) => {
  const open = (storage, defaults, options) => openApp(storage, defaults, { feature, ...options })
  const visit = (storage, defaults, options) => reopen(storage, defaults, { feature, ...options })

  it('restores and writes nothing for a subscriber that leaves on hearing the restore', async () => {
    const storage = storageWith({ list: ['a'] })
    const state = createState({ list: [] })
    await firstValueFrom(feature(state, { key: 'app', storage }))
    await settle()
    expect([state.get(), storage.writes]).toEqual([{ list: ['a'] }, []])
  })

  describe('parse', () => {
    const stored = { n: 'junk', rows: [{ id: 1 }], size: '12' }
    const defaults = { n: 1, rows: [], size: 0, added: true }
    const zod = z.object({
      n: z.number().catch(0),
      rows: z.array(z.object({ id: z.number(), tags: z.array(z.string()).default([]) })),
      size: z.coerce.number(),
      added: z.boolean(),
    })
    const valibot = v.object({
      n: v.fallback(v.number(), 0),
      rows: v.array(v.object({ id: v.number(), tags: v.optional(v.array(v.string()), []) })),
      size: v.pipe(v.unknown(), v.transform(Number)),
    })

    it.each([
      ['Zod', zod],
      ['Valibot', valibot],
      ['a function', (data) => zod.parse(data)],
      ['an async function', (data) => zod.parseAsync(data)],
    ])('restores the output of %s, and writes nothing', async (_, parse) => {
      const storage = storageWith(stored)
      const { state } = open(storage, defaults, { parse })
      await settle()
      expect([state.get(), storage.writes]).toEqual([
        { n: 0, rows: [{ id: 1, tags: [] }], size: 12, added: true },
        [],
      ])
    })

    it('does not take data with a key named then for a promise', () => {
      expect(visit(storageWith({ then: 'stop' }), {}, { parse: (data) => data })).toEqual({ then: 'stop' })
    })

    it('runs after migrate and validate, whose schema changes nothing', () => {
      const parse = jest.fn((data) => data)
      const migrate = ({ old }) => old
      visit(storageWith({ old: stored }), defaults, { version: 2, migrate, validate: zod, parse })
      expect(parse.mock.calls).toEqual([[{ ...stored, added: true }]])
    })

    it.each([
      ['a schema refuses it', z.object({ n: z.number('no number') }), /parse refused it \(.*no number\)/],
      ['a function throws', () => JSON.parse('{'), /JSON/],
      ['a function returns nothing', () => {}, /parse refused it/],
    ])('keeps a copy of the data if %s', (_, parse, reason) => {
      const storage = storageWith(stored)
      const { app: text } = storage.texts
      const app = open(storage, defaults, { parse })
      expect(app.state.get()).toEqual(defaults)
      app.state.update({ n: 2 })
      app.stop()
      expect([storage.texts['app.backup'], errors.splice(0).map(String)]).toEqual([
        text,
        [expect.stringMatching(reason)],
      ])
    })

    it('does not strip stored keys that are not picked', () => {
      const storage = storageWith({ n: 1, other: 'kept' })
      const app = open(storage, { n: 0 }, { pick: ['n'], parse: z.object({ n: z.number() }) })
      app.state.update({ n: 2 })
      app.stop()
      expect(reopen(storage, {})).toEqual({ n: 2, other: 'kept' })
    })

    it('mends the rows of a collection', () => {
      const rows = z.array(z.object({ id: z.number(), tags: z.array(z.string()).default([]) }))
      const parse = z.object({ issues: z.object({ rows }).transform(({ rows }) => entities(rows)) })
      const { state } = open(
        storageWith({ issues: entities([{ id: 1 }]) }),
        { issues: entities() },
        { parse },
      )
      expect(collection(state.nest('issues')).all.get()).toEqual([{ id: 1, tags: [] }])
    })
  })

  describe('discard', () => {
    const draftText = storageWith({ to: 'Ann', note: '' }).texts.app
    const blank = { to: '', note: '' }

    it('removes the key and its copies, drops a waiting save, and leaves no marker and the state alone', async () => {
      const storage = webLikeStorage({ app: draftText, 'app.previous': 'a', 'app.backup.2': 'b', other: 'c' })
      const app = open(storage, blank, { delayMs: 3_600_000 })
      app.state.update({ note: 'sent' })
      await discard({ key: 'app', storage })
      await settle()
      app.stop()
      expect([storage.texts, app.state.get()]).toEqual([{ other: 'c' }, { to: 'Ann', note: 'sent' }])
      expect(app.events).toEqual(['restored'])
    })

    it('saves the next change as usual, with the rest of the state', async () => {
      const disk = webLikeStorage({ app: draftText })
      const storage = slowStorage(disk)
      const { state } = open(storage, blank)
      await storage.drain()
      discard({ key: 'app', storage })
      state.update({ note: 'again' })
      await storage.drain()
      expect(visit(disk, blank)).toEqual({ to: 'Ann', note: 'again' })
    })

    it.each([0, 1, 2, 3, 4, 5, 6, 7, 8])(
      'leaves nothing stored after %i calls to a slow storage',
      async (calls) => {
        for (const stopsFirst of [true, false]) {
          const disk = webLikeStorage({ app: draftText })
          const storage = slowStorage(disk)
          const app = open(storage, blank)
          app.state.update({ note: 'sent' })
          for (let call = 0; call < calls; call++) await storage.step()
          app.state.update({ note: 'sent twice' })
          if (stopsFirst) app.stop()
          const shown = app.state.get()
          discard({ key: 'app', storage })
          await storage.drain()
          app.stop()
          await storage.drain()
          expect([disk.texts, app.state.get()]).toEqual([{}, shown])
        }
      },
    )

    it('leaves the tombstone of an earlier forget, and the state of another tab', async () => {
      const disk = webLikeStorage()
      await forget({ key: 'app', storage: disk })
      const tab = openTab(disk, blank, { feature })
      tab.state.update({ to: 'Ann' })
      await quiesce(disk, [tab])
      await discard({ key: 'app', storage: disk })
      await quiesce(disk, [tab])
      expect([Object.keys(disk.texts), tab.state.get().to]).toEqual([['app.forgotten'], 'Ann'])
    })
  })

  describe('forget', () => {
    const secretText = storageWith({ list: ['secret'] }).texts.app
    const add = ({ state }, item) => state.update(({ list }) => ({ list: [...list, item] }))
    const hasSecret = (disk) => JSON.stringify(disk.texts).includes('secret')

    it('resets the picked keys at once, drops a waiting save, and saves later edits', async () => {
      const disk = webLikeStorage({ app: secretText })
      const app = open(disk, { list: [], theme: 'light' }, { pick: ['list'] })
      app.state.update({ theme: 'dark', list: ['secret too'] })
      forget({ key: 'app', storage: disk })
      expect(app.state.get()).toEqual({ list: [], theme: 'dark' })
      add(app, 'new')
      await settle()
      expect([hasSecret(disk), visit(disk, {})]).toEqual([false, { list: ['new'] }])
    })

    it('resets a state that starts again, with the edits made while it was stopped', async () => {
      const disk = webLikeStorage({ app: secretText })
      const app = open(disk, { list: [] })
      app.stop()
      await forget({ key: 'app', storage: disk })
      add(app, 'more')
      app.feature$.subscribe()
      expect([app.state.get(), hasSecret(disk)]).toEqual([{ list: [] }, false])
    })

    it('erases a late save whose tab closed before it could take it back', async () => {
      const disk = webLikeStorage()
      await forget({ key: 'app', storage: disk })
      disk.texts.app = secretText
      expect([visit(disk, { list: [] }), hasSecret(disk)]).toEqual([{ list: [] }, false])
    })

    it('brings nothing back, wherever the calls of three tabs and of forget fall', async () => {
      const move = fc.tuple(fc.nat(2), fc.constantFrom('add', 'hear', 'step', 'step', 'step', 'step'))
      const moves = fc.array(move, { maxLength: 40, size: 'max' })
      const texts = fc.constantFrom(secretText, '["secret"]', '{"secret')
      await fc.assert(
        fc.asyncProperty(texts, fc.boolean(), moves, moves, async (text, canRemove, before, during) => {
          const disk = (canRemove ? webLikeStorage : memoryStorage)({ app: text })
          const options = { feature, migrate: async (list) => ({ list }), onError() {} }
          const tabs = [true, true, false].map((syncTabs) =>
            openTab(disk, { list: [] }, { ...options, syncTabs }),
          )
          // A tab that has never reached the storage cannot know what came before its edits.
          for (const tab of tabs) await tab.storage.step()
          const play = async ([index, action]) => {
            if (action === 'add') add(tabs[index], 'secret')
            if (action === 'hear') tabs[index].hear()
            await (action === 'step' ? tabs[index].storage.step() : settle())
          }
          for (const move of before) await play(move)
          const forgotten = forget({ key: 'app', storage: tabs[0].storage })
          for (const move of during) if (move[1] !== 'add') await play(move)
          await tabs[0].storage.drain()
          await forgotten
          for (const tab of tabs) tab.hear('app.forgotten')
          await quiesce(disk, tabs)
          expect([hasSecret(disk), tabs.map(({ state }) => state.get().list)]).toEqual([false, [[], [], []]])

          add(tabs[0], 'new')
          await quiesce(disk, tabs)
          expect([visit(disk, {}), tabs[1].state.get()]).toEqual(Array(2).fill({ list: ['new'] }))
        }),
        seeded(100),
      )
    })
  })
})

it('discard resolves where there is no storage, and rejects bad options and a failing storage', async () => {
  await expect(discard({ key: 'app' })).resolves.toBeUndefined()
  await expect(discard({})).rejects.toThrow('discard() needs a key')
  const storage = { ...memoryStorage(), removeItem: () => Promise.reject(new Error('busy')) }
  await expect(discard({ key: 'app', storage })).rejects.toThrow('discard("app") failed: busy.')
})
