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
