import { captureErrors } from '../../../../tests/support/observe'
import { memoryStorage, openApp, reopen, settle, storageWith } from '../../../../tests/support/storage'
import { fakePage, openTab, quiesce } from '../../../../tests/support/tabs'

fakePage()
const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

const shapes = {
  'all refer to all in lists': (nodes, node) => (node.links = nodes.filter((other) => other !== node)),
  'all refer to all by key': (nodes, node) =>
    (node.links = Object.fromEntries(nodes.map((other, at) => [`to${at}`, other]))),
  'all refer to all in Sets': (nodes, node) => (node.links = new Set(nodes)),
  'form a chain both ways': (nodes, node, at) =>
    (node.links = { before: nodes[at - 1], after: nodes[at + 1] }),
  'refer to their list': (nodes, node) => (node.links = nodes),
}

function countObjects(value, seen = new Set()) {
  if (typeof value === 'object' && value && !seen.has(value)) {
    seen.add(value)
    for (const part of value instanceof Set ? value : Object.values(value)) countObjects(part, seen)
  }
  return seen.size
}

describe.each(Object.entries(shapes))('twelve objects that %s', (_, link) => {
  describe.each([true, false])('with ids: %p', (hasIds) => {
    const createNode = (name) => ({ ...(hasIds && { id: name }), name })
    function createGraph() {
      const nodes = Array.from({ length: 12 }, (_, at) => createNode(`n${at}`))
      nodes.forEach((node, at) => link(nodes, node, at))
      return nodes
    }

    /** Both tabs edit before either hears of the other, five times over. */
    async function collide(edit, defaults = {}) {
      const disk = storageWith({ nodes: createGraph(), edits: [0, 0] })
      const tabs = [openTab(disk, defaults), openTab(disk, defaults)]
      await quiesce(disk, tabs)
      const before = countObjects(reopen(disk, {}))
      for (let round = 1; round <= 5; round++) {
        tabs.forEach(({ state }, tab) => {
          const next = structuredClone(state.get())
          next.edits[tab] = round
          edit(next.nodes, tab, round)
          state.set(next)
        })
        await quiesce(disk, tabs)
      }
      const values = [reopen(disk, {}), ...tabs.map(({ state }) => state.get())]
      expect(values.map(({ edits }) => edits)).toEqual(Array(3).fill([5, 5]))
      return { nodes: values[0].nodes, growth: values.map((value) => countObjects(value) - before) }
    }

    it('stay twelve while other keys are merged, also if the defaults hold them', async () => {
      expect((await collide(() => {}, { nodes: createGraph() })).growth).toEqual([0, 0, 0])
    })

    it('stay twelve, with both edits, when each tab edits one', async () => {
      const { nodes, growth } = await collide((nodes, tab, round) => (nodes[tab * 7].round = round))
      expect([nodes[0].round, nodes[7].round, growth]).toEqual([5, 5, [0, 0, 0]])
    })

    it('grow by just the nodes that each tab adds', async () => {
      const { nodes, growth } = await collide((nodes, tab, round) =>
        nodes.push({ ...createNode(`${tab}.${round}`), friend: nodes[3] }),
      )
      expect([nodes.length, nodes.at(-1).friend === nodes[3], growth]).toEqual([22, true, [10, 10, 10]])
    })
  })
})

describe.each([
  ['ids', (name) => ({ id: name, name })],
  ['no ids', (name) => ({ name })],
])('a ring of 50 nodes with %s', (_, createNode) => {
  it.each([
    ['first', 0],
    ['last', 1],
  ])("loses the node that the %s tab unlinks, and keeps the other tab's edit", async (_, unlinking) => {
    const nodes = Array.from({ length: 50 }, (_, at) => createNode(at))
    nodes.forEach((node, at) => (node.next = nodes[(at + 1) % 50]))
    const disk = storageWith({ ring: nodes[0] })
    for (const [tab, { state }] of [openApp(disk, {}), openApp(disk, {})].entries()) {
      const { ring } = structuredClone(state.get())
      if (tab === unlinking) ring.next = ring.next.next
      else ring.next.next.next.next.isEdited = true
      state.set({ ring })
    }
    await settle()
    const { ring } = reopen(disk, {})
    expect([countObjects(ring), ring.next.name, ring.next.next.next]).toEqual([
      49,
      2,
      expect.objectContaining({ name: 4, isEdited: true }),
    ])
  })
})

it('merges rings of nodes that cannot be told apart into no more than both hold', async () => {
  const createRing = (length) =>
    Array.from({ length }, () => ({})).map((node, at, all) =>
      Object.assign(node, { next: all[(at + 1) % length] }),
    )[0]
  const disk = storageWith({ ring: Object.assign(createRing(30), { mark: 0 }) })
  for (const [tab, { state }] of [openApp(disk, {}), openApp(disk, {})].entries()) {
    state.set({ ring: Object.assign(createRing(31 + tab), { mark: tab + 1 }) })
  }
  await settle()
  expect(countObjects(reopen(disk, {}).ring)).toBeLessThanOrEqual(63)
})

it('keeps an object that is in many places one object, through a merge', async () => {
  let shared = { leaf: 0 }
  for (let level = 0; level < 40; level++) shared = { left: shared, right: shared }
  const disk = storageWith({ shared })
  const tabs = [openApp(disk, {}), openApp(disk, {})]
  tabs.forEach(({ state }, tab) => {
    const next = structuredClone(state.get())
    let bottom = next.shared
    while (bottom.left) bottom = bottom.left
    bottom[`tab${tab}`] = true
    state.set(next)
  })
  await settle()
  expect([countObjects(reopen(disk, {})), /tab0.*tab1/.test(disk.texts.app)]).toEqual([42, true])
})

describe.each([5, 200_000, 4_000_000_000])('an array with one item at index %i', (index) => {
  const sparse = (items) => Object.assign([], items)

  it('keeps its holes', () => {
    const storage = storageWith({ cells: sparse({ [index]: 'a' }) })
    const { cells } = reopen(storage, { cells: [] })
    expect([Object.entries(cells), cells.length, storage.texts.app.length < 200]).toEqual([
      [[`${index}`, 'a']],
      index + 1,
      true,
    ])
  })

  it('is merged by index', async () => {
    const storage = memoryStorage()
    for (const [{ state }, items] of [{ [index]: 'a' }, { 2: 'b' }].map((items) => [
      openApp(storage, { cells: [] }),
      items,
    ])) {
      state.update({ cells: sparse(items) })
    }
    await settle()
    const { cells } = reopen(storage, {})
    expect([{ ...cells }, cells.length]).toEqual([{ 2: 'b', [index]: 'a' }, index + 1])
  })
})

it('stores a buffer once for all its views, and each built-in kind as itself', () => {
  const { buffer } = Uint8Array.from({ length: 3000 }, (_, at) => at)
  const value = {
    views: [new Uint8Array(buffer), new Uint16Array(buffer, 2, 4), new DataView(buffer, 1, 2)],
    others: [
      /a</gi,
      Object(1),
      Object('a'),
      Object(2n),
      new Date(NaN).getTime(),
      Object.assign(Object.create(null), { a: 1 }),
    ],
    url: new URL('https://example.com/?a=1'),
  }
  const storage = storageWith(value)
  const { views, others, url } = reopen(storage, {})
  expect([views[1], views[2].getUint16(0), others, url.href]).toEqual([
    value.views[1],
    258,
    value.others,
    value.url.href,
  ])
  expect([new Set(views.map((view) => view.buffer)).size, storage.texts.app.length < 4500]).toEqual([1, true])
})

it('gives back the room of what was removed', async () => {
  const rows = Array.from({ length: 500 }, (_, id) => ({ id, title: `Row ${id}` }))
  const storage = storageWith({ rows })
  const { state } = openApp(storage, {})
  for (const count of [499, 1]) {
    state.update({ rows: rows.slice(-count) })
    await settle()
  }
  expect(JSON.parse(storage.texts.app).data).toEqual([{ rows: 1 }, [2], { id: 3, title: 4 }, 499, 'Row 499'])
})
