import { batch, createState, deepMerge, derive } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { reactive, readonly } from 'vue'
import { isCollected } from '../../../../tests/support/collect'
import { numberedRows, openCollection } from '../../../../tests/support/entities'
import { captureErrors, record } from '../../../../tests/support/observe'

const errors = captureErrors()

describe('writing', () => {
  it('replaces a known row in its place, and appends the others', () => {
    const { issues } = openCollection([{ id: 1, old: true }, { id: 2 }])
    issues.upsert([{ id: 3 }, { id: 1, title: 'new' }])
    expect(issues.all.get()).toEqual([{ id: 1, title: 'new' }, { id: 2 }, { id: 3 }])
  })

  it('keeps the later of two rows with one id, in the place of the first', () => {
    const rows = [{ id: 1, n: 1 }, { id: 2 }, { id: 1, n: 2 }]
    const { issues } = openCollection()
    issues.setAll(rows)
    for (const result of [issues.all.get(), entities(rows).rows])
      expect(result).toEqual([{ id: 1, n: 2 }, { id: 2 }])
    expect(issues.size.get()).toBe(2)
  })

  it('takes any text as an id, and tells 1 from "1"', () => {
    const ids = [1, '1', '', '__proto__', 'constructor', 'length', -1, 0.5, 2 ** 53, '\ud800', 0]
    const { issues } = openCollection(ids.map((id, at) => ({ id, at })))
    expect(issues.ids.get()).toEqual(ids)
    expect(ids.map((id) => issues.row(id).get().at)).toEqual(ids.map((_, at) => at))
    expect(issues.row('toString').get()).toBeUndefined()
  })

  it('writes nothing for what changes nothing', () => {
    const { state, issues } = openCollection()
    const changes = record(state.changes())
    const updater = jest.fn()
    issues.update(9, updater)
    issues.update(9, { title: 'x' })
    issues.update(0, { votes: 0 })
    issues.update(0, () => null)
    issues.upsert([])
    issues.upsert(numberedRows(2))
    issues.setAll(numberedRows(3))
    issues.remove([9, '0'])
    issues.move(9, 0)
    issues.move(2, 99)
    expect(changes).toEqual([])
    expect(updater).not.toHaveBeenCalled()
  })

  it('works detached, and labels each write', () => {
    const { state, issues } = openCollection()
    const { upsert, setAll, update, move, remove } = issues
    const changes = record(state.changes())
    for (const label of [undefined, 'mine']) {
      setAll([{ id: 1 }], label)
      upsert({ id: 2 }, label)
      update(1, { title: 'x' }, label)
      move(2, 0, label)
      remove(2, label)
    }
    ;[1].forEach(remove)
    expect(changes.map(({ label }) => label).join(' ')).toBe(
      'setAll upsert update move remove mine mine mine mine mine remove',
    )
  })

  it('keeps what an updater itself writes', () => {
    const { issues } = openCollection()
    issues.update(0, ({ votes }) => {
      issues.remove(1)
      return { votes: votes + 1 }
    })
    expect(issues.all.get().map(({ id, votes }) => [id, votes])).toEqual([
      [0, 1],
      [2, 0],
    ])
  })

  it('keeps the order through thousands of moves into one gap', () => {
    const { issues, stored } = openCollection(numberedRows(60))
    const expected = [...issues.ids.get()]
    for (let move = 0; move < 3000; move++) {
      const [id] = expected.splice(move % 2 ? 59 : 0, 1)
      expected.splice(30, 0, id)
      issues.move(id, 30)
    }
    expect(issues.ids.get()).toEqual(expected)
    expect(stored().map(({ id }) => id)).toEqual(expected)
  })

  it('patches a class instance as one of its class, and refuses one with private fields', () => {
    class Open {
      id = 1
    }
    class Closed {
      id = 2
      #secret = 1
      get secret() {
        return this.#secret
      }
    }
    const { issues } = openCollection([new Open(), new Closed()])
    issues.update(1, { title: 'x' })
    expect(issues.row(1).get()).toStrictEqual(Object.assign(new Open(), { title: 'x' }))
    expect(() => issues.update(2, { title: 'x' })).toThrow('update() cannot copy a Closed')
  })

  it('keeps the held row in place of a stale one', () => {
    const isStale = (incoming, held) => incoming.version < held.version
    const { issues } = openCollection(
      [
        { id: 1, version: 5 },
        { id: 2, version: 5 },
      ],
      { isStale },
    )
    issues.upsert({ id: 1, version: 4 })
    issues.setAll([
      { id: 2, version: 6 },
      { id: 1, version: 3 },
    ])
    expect(issues.all.get()).toEqual([
      { id: 2, version: 6 },
      { id: 1, version: 5 },
    ])
  })

  it.each([
    ['the whole state', () => createState(entities(numberedRows(2)))],
    [
      'a key under deepMerge',
      () => createState({ a: entities(numberedRows(2)) }, { merge: deepMerge }).nest('a'),
    ],
  ])('works on %s', (_, create) => {
    const state = create()
    const issues = collection(state)
    issues.remove(0)
    expect(issues.ids.get()).toEqual([1])
    state.update(entities([{ id: 7 }]))
    expect(issues.ids.get()).toEqual([7])
    state.reset()
    expect(issues.ids.get()).toEqual([0, 1])
  })
})

describe('identity', () => {
  it('visits only the subscribers of the row that changed', () => {
    const { issues } = openCollection(numberedRows(1000))
    const visits = []
    for (const id of issues.ids.get())
      issues
        .row(id)
        .select(() => visits.push(id))
        .subscribe()
    const [ids, sizes] = [record(issues.ids), record(issues.size)]
    visits.length = 0
    issues.update(500, { votes: 1 })
    issues.setAll(
      numberedRows(1000).map((row) => (row.id === 7 || row.id === 500 ? { ...row, votes: 1 } : row)),
    )
    expect([ids.length, sizes]).toEqual([1, [1000]])
    issues.move(3, 900)
    issues.upsert({ id: 'new' })
    issues.remove(8)
    expect(visits).toEqual([500, 7, 8])
  })

  it.each([
    [{ tags: ['a'], owner: { team: 'x' } }, { owner: { team: 'x' }, tags: ['a'] }, true],
    [{ due: new Date(1), n: NaN }, { due: new Date(1), n: NaN }, true],
    [{ a: new Map([[1, {}]]), b: new Set([1]) }, { a: new Map([[1, {}]]), b: new Set([1]) }, true],
    [{ tags: ['a'] }, { tags: ['a', 'b'] }, false],
    [{ tags: [] }, { tags: {} }, false],
    [{ due: new Date(1) }, { due: new Date(2) }, false],
    [{ a: undefined }, { b: undefined }, false],
    [{}, { a: undefined }, false],
    [{ a: null }, { a: {} }, false],
    [{ a: new Set([1]) }, { a: new Set([2]) }, false],
    [{ a: new URL('a:1') }, { a: new URL('a:2') }, false],
  ])('in setAll, takes %j and %j for equal: %s', (held, incoming, isKept) => {
    const rows = [
      { id: 1, ...held },
      { id: 1, ...incoming },
    ]
    const { issues } = openCollection([rows[0]])
    issues.setAll([rows[1]])
    expect(rows.indexOf(issues.row(1).get())).toBe(isKept ? 0 : 1)
  })

  it('keeps the order through hundreds of refetches that add rows in one gap', () => {
    const { issues, stored } = openCollection()
    const rows = numberedRows(3)
    for (let id = 3; id < 200; id++) {
      rows.splice(1, 0, { id })
      issues.setAll(rows)
    }
    expect([issues.all.get(), stored()]).toEqual([rows, rows])
  })

  it('goes on working when its value is frozen in depth, hidden keys and all', () => {
    const freeze = (value) => {
      if (Object(value) === value) Reflect.ownKeys(Object.freeze(value)).forEach((key) => freeze(value[key]))
    }
    const { state, issues, stored } = openCollection()
    freeze(state.get())
    issues.remove(0)
    expect(stored()).toEqual(numberedRows(3).slice(1))
  })

  it("lists its rows through Vue's proxies", () => {
    const [a, b] = [readonly(entities([{ id: 1 }])), reactive(entities([{ id: 2 }]))]
    expect(JSON.stringify([a.rows, b.rows])).toBe('[[{"id":1}],[{"id":2}]]')
  })

  it('takes rows with cycles', () => {
    const [held, incoming] = [{ id: 1 }, { id: 1 }].map((row) => Object.assign(row, { a: row, b: row }))
    const { issues } = openCollection([held])
    issues.setAll([incoming])
    expect(issues.row(1).get()).toBe(held)
    incoming.b = { ...incoming, title: 'new' }
    issues.setAll([incoming])
    expect(issues.row(1).get()).toBe(incoming)
  })

  it('takes rows that are nested deeper than the call stack goes', () => {
    const createRow = () => ({
      id: 1,
      chain: Array.from({ length: 20_000 }).reduce((next) => ({ next }), null),
    })
    const { issues } = openCollection([createRow()])
    const incoming = createRow()
    issues.setAll([incoming])
    expect(issues.row(1).get() === incoming).toBe(true)
  })

  it('leaves earlier values as they were', () => {
    const { state, issues } = openCollection()
    const [before, ids] = [state.get().issues, issues.ids.get()]
    issues.setAll([{ id: 2 }, { id: 5 }])
    expect(state.get().issues.rows).toBe(state.get().issues.rows)
    expect([before.rows, ids, issues.ids.get()]).toEqual([numberedRows(3), [0, 1, 2], [2, 5]])
  })

  it('lets go of rows after a reset, though the defaults live on', async () => {
    const { state, issues, stored } = openCollection([])
    for (const view of [issues.all, issues.where(() => true)]) view.subscribe()
    issues.upsert({ id: 1 })
    const reference = new WeakRef(stored()[0])
    state.reset()
    expect(await isCollected(reference)).toBe(true)
    expect(issues.size.get()).toBe(0)
  })
})

describe('where', () => {
  const byVotes = (a, b) => b.votes - a.votes

  it('tests only the rows that changed, and announces only a new list', () => {
    const { issues } = openCollection(numberedRows(1000))
    const test = jest.fn(({ id }) => id < 3)
    const lists = record(issues.where(test, byVotes))
    test.mockClear()
    issues.update(2, { votes: 1 })
    issues.update(2, { votes: 2 })
    issues.update(700, { votes: 5 })
    issues.move(1, 0)
    issues.remove(0)
    issues.setAll([...issues.all.get()].reverse())
    expect(test.mock.calls.map(([{ id }]) => id)).toEqual([2, 2, 700])
    expect(lists).toEqual([
      [0, 1, 2],
      [2, 0, 1],
      [2, 1, 0],
      [2, 1],
    ])
  })

  it('follows a test and a comparison that states hold, without a half-updated list', () => {
    const { issues } = openCollection(numberedRows(4))
    const view = createState({ below: 2, direction: 1 })
    const tested = []
    const ids = issues.where(
      view.select('below').select(
        (below) =>
          ({ id }) =>
            tested.push(id) && id < below,
      ),
      view.select('direction').select((direction) => (a, b) => direction * (a.id - b.id)),
    )
    const seen = record(derive([view.select('below'), ids], (below, ids) => `${below}: ${ids}`))
    view.update({ below: 3, direction: -1 })
    view.update({ direction: 1 })
    expect(seen).toEqual(['2: 0,1', '3: 2,1,0', '3: 0,1,2'])
    expect(tested).toHaveLength(8)
  })

  it('reports a test that throws, and is right again when it no longer does', () => {
    const { issues } = openCollection()
    const lists = record(issues.where(({ title }) => title.startsWith('row')))
    issues.upsert([{ id: 0, title: 'other' }, { id: 1 }])
    issues.update(1, { title: 'row' })
    expect(lists).toEqual([
      [0, 1, 2],
      [1, 2],
    ])
    expect(errors).toHaveLength(1)
  })

  it('keeps track of every row under a comparison that contradicts itself', () => {
    const { issues } = openCollection(
      numberedRows(50).map((row) => ({ ...row, votes: row.id % 3 ? row.id % 7 : NaN })),
    )
    const ids = issues.where(() => true, byVotes)
    ids.subscribe()
    for (let id = 0; id < 48; id++) issues.remove(id)
    expect([...ids.get()].sort()).toEqual([48, 49])
  })

  it('announces nothing for a batch that fails', () => {
    const { issues } = openCollection()
    const ids = issues.where(() => true, byVotes)
    const lists = record(ids)
    expect(() =>
      batch(() => {
        issues.update(2, { votes: 1 })
        throw new Error(`${ids.get()}`)
      }),
    ).toThrow('2,0,1')
    issues.update(1, { title: 'x' })
    expect(lists).toEqual([[0, 1, 2]])
  })
})

describe('bad input', () => {
  it('leaves a value with a bad row as it is, until setAll replaces it', () => {
    const damaged = { entities: 1, idKey: 'id', rows: [{ id: 1 }, { title: 'x' }] }
    const state = createState(damaged)
    const issues = collection(state)
    for (const use of [issues.ids.get, () => issues.upsert({ id: 2 })])
      expect(use).toThrow('row 1 has no "id"')
    expect(state.get()).toBe(damaged)
    issues.setAll([])
    expect(issues.ids.get()).toEqual([])
  })

  it.each([
    [{ title: 'x' }, 'row 1 has no "id"'],
    [{ id: null }, 'row 1 has null as "id"'],
    [{ id: NaN }, 'row 1 has NaN as "id"'],
    [{ id: Infinity }, 'row 1 has Infinity as "id"'],
    [{ id: 1n }, 'row 1 has a bigint as "id"'],
    [{ id: true }, 'row 1 has a boolean as "id"'],
    [{ id: [1] }, 'row 1 has a value of type Array as "id"'],
    [null, 'row 1 is null'],
    ['text', 'row 1 is a string'],
    [[{ id: 1 }], 'row 1 is a value of type Array'],
  ])('refuses the row %p, and the good ones beside it', (bad, problem) => {
    const { state, issues } = openCollection()
    const before = state.get()
    for (const [name, write] of Object.entries({ upsert: issues.upsert, setAll: issues.setAll, entities })) {
      expect(() => write([{ id: 0, title: 'good' }, bad])).toThrow(
        `${name}() needs rows with a string or a finite number as "id", but ${problem}.`,
      )
    }
    expect(state.get()).toBe(before)
    expect(issues.all.get()).toEqual(numberedRows(3))
  })

  it.each([
    [(issues) => issues.row(undefined), 'row() needs a string or a finite number as id, but got undefined.'],
    [(issues) => issues.remove([0, { id: 1 }]), 'remove() needs a string or a finite number as id'],
    [(issues) => issues.update(null, {}), 'update() needs a string or a finite number as id'],
    [(issues) => issues.update(0, { id: 5 }), `update() cannot change a row's "id".`],
    [(issues) => issues.update(0, { id: undefined }), `update() cannot change a row's "id".`],
    [
      (issues) => issues.update(0, 'title'),
      'update() needs an object of fields as its patch, but got a string.',
    ],
    [(issues) => issues.update(0, async () => ({})), 'but got a value of type Promise.'],
    [(issues) => issues.update(0, issues.row(1)), 'update() needs an object of fields'],
    [(issues) => issues.move(0, 0.5), 'move() needs a whole number as index, but got 0.5.'],
    [(issues) => issues.move(0, '1'), 'move() needs a whole number as index, but got a string.'],
    [(issues) => issues.setAll({ id: 1 }), 'setAll() needs an array of rows'],
    [(issues) => issues.where({ votes: 0 }), 'where() needs a function as test'],
    [(issues) => issues.where(Boolean, 'votes'), 'where() needs a function as compare'],
    [(issues) => issues.optimistic(0, { id: 1 }, []), `optimistic() cannot change a row's "id".`],
    [(issues) => issues.optimistic(0, () => ({}), []), 'optimistic() needs an object of fields'],
    [(issues) => issues.optimistic(0, {}, () => {}), 'optimistic() needs a promise or an Observable'],
    [() => entities([], 5), 'entities() needs the name of a key as idKey, but got 5.'],
    [
      () => collection(createState([])),
      'collection() needs a state that holds entities(), but it holds a value of type Array.',
    ],
    [() => collection(createState(entities()).readOnly()), 'collection() needs a writable state.'],
    [
      () => collection(createState({ entities: 2, idKey: 'id', rows: [] })),
      'format 2, which a later release made',
    ],
  ])('refuses %s', (misuse, message) => {
    const { state, issues } = openCollection()
    const before = state.get()
    expect(() => misuse(issues)).toThrow(message)
    expect(state.get()).toBe(before)
  })
})
