// A table of rows in each library, written as its docs have it. `watch` calls back for each new version of one row.

/** For stores that tell every subscriber of every write, as their React bindings do it. */
function watchBySelector(store, select, hear) {
  let last = select(store.getState())
  return store.subscribe(() => {
    const row = select(store.getState())
    if (row !== last) hear((last = row))
  })
}

async function tanStackDb(createWatch) {
  const db = await import('@tanstack/db')
  return () => {
    let sync
    const rows = db.createCollection({
      getKey: ({ id }) => id,
      startSync: true,
      sync: { sync: (given) => (sync = given).markReady() },
    })
    // As a server's changes arrive, which spares the transaction of a local edit.
    function commit(write) {
      sync.begin()
      write()
      sync.commit()
    }
    return {
      watch: createWatch(db, rows),
      watchGroups(hear) {
        const groups = db.createLiveQueryCollection((query) =>
          query
            .from({ row: rows })
            .groupBy(({ row }) => row.team)
            .select(({ row }) => ({ team: row.team, size: db.count(row.id), votes: db.sum(row.votes) })),
        )
        const hearAll = (changes) =>
          changes.forEach(({ value: { team, size, votes } }) => hear(team, { size, votes }))
        return groups.subscribeChanges(hearAll, { includeInitialState: true })
      },
      edit: (id, votes) => commit(() => sync.write({ type: 'update', value: { id, votes } })),
      append: (value) => commit(() => sync.write({ type: 'insert', value })),
      remove: (key) => commit(() => sync.write({ type: 'delete', key })),
      setAll: (list) =>
        commit(() =>
          list.forEach((value) => sync.write({ type: rows.has(value.id) ? 'update' : 'insert', value })),
        ),
    }
  }
}

export const libraries = {
  async 'rx-facade'() {
    const { createState } = await import('@rx-facade/js')
    const { collection, entities, groupBy } = await import('@rx-facade/js/entities')
    return () => {
      const state = createState({ rows: entities() })
      const rows = collection(state.nest('rows'))
      return {
        state,
        rows,
        watch: (id, hear) => rows.row(id).subscribe(hear),
        watchGroups(hear) {
          const groups = groupBy(rows, ({ team }) => team)
          return groups.keys.subscribe((teams) => {
            for (const team of teams) {
              groups.size(team).subscribe((size) => hear(team, { size }))
              groups.sum(team, ({ votes }) => votes).subscribe((votes) => hear(team, { votes }))
            }
          })
        },
        edit: (id, votes) => rows.update(id, { votes }),
        append: rows.upsert,
        remove: rows.remove,
        setAll: rows.setAll,
      }
    }
  },

  async elf() {
    const { createStore } = await import('@ngneat/elf')
    const elf = await import('@ngneat/elf-entities')
    return () => {
      const store = createStore({ name: 'rows' }, elf.withEntities())
      return {
        watch: (id, hear) => store.pipe(elf.selectEntity(id)).subscribe(hear),
        edit: (id, votes) => store.update(elf.updateEntities(id, { votes })),
        append: (row) => store.update(elf.addEntities(row)),
        remove: (id) => store.update(elf.deleteEntities(id)),
        setAll: (rows) => store.update(elf.setEntities(rows)),
      }
    }
  },

  async 'redux-toolkit'() {
    const { configureStore, createEntityAdapter, createSlice } = await import('@reduxjs/toolkit')
    return () => {
      const { getInitialState, updateOne, addOne, removeOne, setAll } = createEntityAdapter()
      const reducers = { updateOne, addOne, removeOne, setAll }
      const { actions, reducer } = createSlice({ name: 'rows', initialState: getInitialState(), reducers })
      const store = configureStore({ reducer })
      return {
        watch: (id, hear) => watchBySelector(store, ({ entities }) => entities[id], hear),
        edit: (id, votes) => store.dispatch(actions.updateOne({ id, changes: { votes } })),
        append: (row) => store.dispatch(actions.addOne(row)),
        remove: (id) => store.dispatch(actions.removeOne(id)),
        setAll: (rows) => store.dispatch(actions.setAll(rows)),
      }
    }
  },

  async zustand() {
    const { createStore } = await import('zustand/vanilla')
    return () => {
      const store = createStore(() => ({ rows: {} }))
      const put = (row) => store.setState(({ rows }) => ({ rows: { ...rows, [row.id]: row } }))
      return {
        watch: (id, hear) => watchBySelector(store, ({ rows }) => rows[id], hear),
        edit: (id, votes) => put({ ...store.getState().rows[id], votes }),
        append: put,
        remove(id) {
          const rows = { ...store.getState().rows }
          delete rows[id]
          store.setState({ rows })
        },
        setAll(list) {
          const rows = {}
          for (const row of list) rows[row.id] = row
          store.setState({ rows })
        },
      }
    }
  },

  'tanstack-db': () =>
    tanStackDb(
      ({ eq }, rows) =>
        (id, hear) =>
          rows.subscribeChanges((changes) => changes.forEach(({ value }) => hear(value)), {
            where: (row) => eq(row.id, id),
          }),
    ),

  /** The least that it can do: one subscription, whose changes the app hands out itself. */
  'tanstack-db, by hand': () =>
    tanStackDb((_, rows) => {
      const listeners = new Map()
      rows.subscribeChanges((changes) => changes.forEach(({ key, value }) => listeners.get(key)?.(value)))
      return (id, hear) => listeners.set(id, hear)
    }),
}
