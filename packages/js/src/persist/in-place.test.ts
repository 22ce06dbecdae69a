import fc from 'fast-check'
import { captureErrors } from '../../../../tests/support/observe'
import {
  memoryStorage,
  openApp,
  reopen,
  settle,
  slowStorage,
  storageWith,
} from '../../../../tests/support/storage'

jest.setTimeout(120_000)
const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

const create = () => ({
  form: { tags: ['a'], due: new Date(0), set: new Set(), map: new Map(), bytes: new Uint8Array(1) },
  other: 0,
})
const changes = [
  ['an array', ({ tags }) => tags.push('red')],
  ['a Date', ({ due }) => due.setTime(due.getTime() + 1)],
  ['a Set', ({ set }) => set.add(set.size)],
  ['a Map', ({ map }) => map.set(map.size, {})],
  ['a typed array', ({ bytes }) => bytes[0]++],
  ['an object', (form) => (form.count = (form.count ?? 0) + 1)],
]

describe.each([
  ['the defaults', () => memoryStorage()],
  ['a restored value', () => storageWith({ form: { ...create().form, tags: ['stored'] }, other: 0 })],
])('a change in place to %s', (_, createStorage) => {
  it.each(changes)('is saved by any announced write: %s', async (_, change) => {
    const storage = createStorage()
    const { state } = openApp(storage, create(), { pick: ['form'] })
    const writes = [({ form }) => ({ form: { ...form } }), ({ other }) => ({ other: other + 1 })]
    for (const write of [...writes, ...writes]) {
      change(state.get().form)
      state.update(write)
      await settle()
      expect(reopen(storage, {}).form).toEqual(state.get().form)
    }
  })
})

it("is kept apart from a save under way, and from another tab's edit", async () => {
  const disk = storageWith({ tags: [] })
  const storage = slowStorage(disk)
  const { state } = openApp(storage, { tags: [] })
  await storage.drain()
  for (const tag of ['a', 'b', 'c']) {
    state.get().tags.push(tag)
    state.update(({ tags }) => ({ count: tags.length }))
    for (let call = 0; call < 2; call++) await storage.step()
  }
  await storage.drain()
  const other = openApp(disk, { tags: [] })
  other.state.update(({ tags }) => ({ tags: ['other', ...tags] }))
  other.stop()
  state.get().tags.push('d')
  state.update(({ tags }) => ({ count: tags.length }))
  await storage.drain()
  expect(reopen(disk, {})).toEqual({ tags: ['other', 'a', 'b', 'c', 'd'], count: 4 })
})

it('keeps two arrays apart when one takes the place of its equal', async () => {
  const storage = memoryStorage()
  const { state } = openApp(storage, {})
  const form = { tags: ['a'] }
  state.update({ form })
  await settle()
  const sent = form.tags
  form.tags = [...sent]
  state.update({ sent })
  await settle()
  const restored = reopen(storage, {})
  expect([restored.sent, restored.sent === restored.form.tags]).toEqual([['a'], false])
})

it('follows any edits to a long list, and keeps no removed text', async () => {
  const edit = fc.tuple(
    fc.constantFrom('copy', 'title', 'tag', 'due', 'key', 'insert', 'remove', 'reverse'),
    fc.nat(59),
  )
  await fc.assert(
    fc.asyncProperty(
      fc.array(edit, { maxLength: 15, size: 'max' }),
      fc.boolean(),
      async (edits, isRestored) => {
        let texts = 0
        // After a restore, only a long text is sure to be stored once.
        const text = () => `text ${texts++}.`.padEnd(isRestored ? 100 : 0)
        const createRow = () => ({ title: text(), tags: [], due: new Date(0) })
        const created = Array.from({ length: 80 }, createRow)
        const storage = isRestored ? storageWith({ rows: created }) : memoryStorage()
        const { state } = openApp(storage, [], { delayMs: 0 })
        const rows = isRestored ? state.get().rows : created
        for (const [index, [action, at]] of [...(isRestored ? [] : [['none', 0]]), ...edits].entries()) {
          if (action === 'copy') rows[at] = { ...rows[at], title: text() }
          if (action === 'title') rows[at].title = text()
          if (action === 'tag') rows[at].tags.push(text())
          if (action === 'due') rows[at].due.setTime(index)
          if (action === 'key') void (rows[at].note ? delete rows[at].note : (rows[at].note = text()))
          if (action === 'insert') rows.splice(at, 0, createRow())
          if (action === 'remove') rows.splice(at, 1)
          if (action === 'reverse') rows.reverse()
          state.set({ rows: [...rows] })
          await settle()
          expect(JSON.stringify(reopen(storage, []))).toBe(JSON.stringify({ rows }))
          const textsIn = (json) =>
            json
              .match(/text \d+\./g)
              .sort()
              .join()
          expect(textsIn(storage.texts.app)).toBe(textsIn(JSON.stringify(rows)))
        }
      },
    ),
    { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 50) },
  )
})

it('leaves in the storage what get() gives and nothing more, after any edits to a graph', async () => {
  const edit = fc.tuple(
    fc.constantFrom('link', 'text', 'new', 'delete', 'top'),
    fc.nat(),
    fc.nat(),
    fc.nat(2),
  )
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(edit, { maxLength: 4 }), { maxLength: 12, size: 'max' }),
      async (rounds) => {
        const storage = memoryStorage()
        const nodes = [{}, [], new Map()]
        let texts = 0
        const { state } = openApp(storage, null)
        const ballast = Array.from({ length: 60 }, (_, index) => index)
        let top = nodes[0]
        for (const edits of rounds) {
          for (const [action, from, to, key] of edits) {
            const [node, target] = [nodes[from % nodes.length], nodes[to % nodes.length]]
            const put = (value) => (node instanceof Map ? node.set(key, value) : (node[key] = value))
            if (action === 'link') put(target)
            if (action === 'text') put(`text ${texts++}.`)
            if (action === 'new') put((nodes[nodes.length] = to % 2 ? {} : []))
            if (action === 'delete') void (node instanceof Map ? node.delete(key) : delete node[key])
            if (action === 'top') top = target
          }
          state.set({ ballast: [...ballast], top, first: nodes[0] })
          await settle()
          expect(spell(reopen(storage, null))).toEqual(spell(state.get()))
          const textsIn = (text) => new Set(text.match(/text \d+\./g))
          expect(textsIn(storage.texts.app)).toEqual(
            textsIn(JSON.stringify(spell(state.get(), 30, new Set()))),
          )
        }
      },
    ),
    { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 200) },
  )
})

/** Unrolls cycles to a depth, or with `seen` visits each object once. */
function spell(value, depth = 6, seen = undefined) {
  if (typeof value !== 'object' || !value) return value
  if (!depth || seen?.has(value)) return '…'
  seen?.add(value)
  const entries = value instanceof Map ? [...value] : Object.entries(value)
  return [
    value.constructor.name,
    value.length,
    ...entries.map(([key, part]) => [key, spell(part, depth - 1, seen)]),
  ]
}
