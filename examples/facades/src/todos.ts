import { connect, createEvent, createVoidEvent, defineFacade, derive, shallowEqual } from '@rx-facade/js'
import { devtools } from '@rx-facade/js/devtools'
import { createHistory } from '@rx-facade/js/history'
import { persist, type PersistStorage } from '@rx-facade/js/persist'
import { createRouter } from '@rx-facade/js/router'
import { filter, merge } from 'rxjs'

interface Todo {
  id: string
  title: string
  completed: boolean
}

/** An edit in progress. Every view shows it, and the one where it began takes the focus. */
interface Edit {
  id: string
  text: string
  view: string
}

interface TodosState {
  items: Todo[]
  draft: string
  edit: Edit | undefined
}

/** All that one row of the list shows. */
export type Row = Todo & Pick<TodosState, 'edit'>

/** Stand-ins for the browser's storage and address, for a test or a server. */
interface Deps {
  storage?: PersistStorage
  initialUrl?: string
}

const FILTERS = [
  { name: 'all', label: 'All', shows: () => true },
  { name: 'active', label: 'Active', shows: (todo: Todo) => !todo.completed },
  { name: 'completed', label: 'Completed', shows: (todo: Todo) => todo.completed },
] as const

// Random, so that tabs need not agree on a counter. Unlike randomUUID, this works on plain HTTP too.
const newId = () => crypto.getRandomValues(new Uint32Array(3)).join('-')

const textOf = (event: Pick<Event, 'target'>) => (event.target as HTMLInputElement).value

// An input method uses Enter and Escape itself. Safari gives that away by the key code alone.
const keyOf = (event: KeyboardEvent) => (event.isComposing || event.keyCode === 229 ? '' : event.key)

const onlyKey = (wanted: string) => filter((key: string) => key === wanted)

function holdsTodos(stored: unknown) {
  const { items } = Object(stored)
  const isTodo = (item?: Partial<Todo>) =>
    typeof item?.id === 'string' && typeof item.title === 'string' && typeof item.completed === 'boolean'
  return Array.isArray(items) && items.every(isTodo)
}

function summarise(items: Todo[]) {
  const left = items.filter((todo) => !todo.completed).length
  return {
    left,
    leftLabel: left === 1 ? 'item left' : 'items left',
    isEmpty: items.length === 0,
    allCompleted: left === 0,
    noneCompleted: left === items.length,
  }
}

// Reducers. Each returns a patch, or nothing to leave the state alone. Their names label the writes.

function add({ items, draft }: TodosState) {
  const title = draft.trim()
  return title ? { items: [...items, { id: newId(), title, completed: false }], draft: '' } : undefined
}

function toggle({ items }: TodosState, id: string) {
  return { items: items.map((todo) => (todo.id === id ? { ...todo, completed: !todo.completed } : todo)) }
}

function toggleAll({ items }: TodosState) {
  const completed = items.some((todo) => !todo.completed)
  return { items: items.map((todo) => ({ ...todo, completed })) }
}

function remove({ items }: TodosState, id: string) {
  return { items: items.filter((todo) => todo.id !== id) }
}

function clearCompleted({ items }: TodosState) {
  return { items: items.filter((todo) => !todo.completed) }
}

function startEdit({ items }: TodosState, { id, view }: Omit<Edit, 'text'>) {
  const todo = items.find((item) => item.id === id)
  return todo && { edit: { id, view, text: todo.title } }
}

function typeEdit({ edit }: TodosState, text: string) {
  return edit && { edit: { ...edit, text } }
}

function endEdit() {
  return { edit: undefined }
}

function saveEdit({ items, edit }: TodosState) {
  const todo = items.find((item) => item.id === edit?.id)
  const title = edit?.text.trim()
  // An unchanged title must not become a step to undo.
  if (!todo || title === todo.title) return endEdit()
  const saved = title ? [{ ...todo, title }] : []
  return { items: items.flatMap((item) => (item === todo ? saved : item)), edit: undefined }
}

/** All the state and logic of TodoMVC. */
export const todosFacade = defineFacade({
  name: 'todos',
  initial: (): TodosState => ({ items: [], draft: '', edit: undefined }),
  setup({ state, run }, { storage, initialUrl }: Deps) {
    const draftTyped = createEvent(textOf)
    const draftKey = createEvent(keyOf)
    const toggled = createEvent<string>()
    const allToggled = createVoidEvent()
    const removed = createEvent<string>()
    const cleared = createVoidEvent()
    const editStarted = createEvent<Omit<Edit, 'text'>>()
    const editTyped = createEvent(textOf)
    const editKey = createEvent(keyOf)
    const editLeft = createVoidEvent()

    const history = createHistory(state, { pick: ['items'] })
    const router = createRouter({
      routes: { all: '/', active: '/active', completed: '/completed' },
      mode: 'hash',
      initialUrl,
    })

    const items = state.select('items')
    const edit = state.select('edit')
    const byId = items.select((all) => Object.fromEntries(all.map((todo) => [todo.id, todo])))
    const currentFilter = router.route.select(
      (route) => FILTERS.find(({ name }) => name === route.name) ?? FILTERS[0],
    )
    const visibleIds = derive(
      [items, currentFilter],
      (all, { shows }) => all.filter(shows).map(({ id }) => id),
      shallowEqual,
    )
    // Back, or another tab, can take a row away in mid-edit, and not every browser calls that a blur.
    const editHidden$ = derive([edit, visibleIds], (open, ids) => open && !ids.includes(open.id)).pipe(
      filter(Boolean),
    )

    run(
      router.features$,
      persist(state, {
        key: 'todos-rx-facade',
        pick: ['items'],
        validate: holdsTodos,
        syncTabs: true,
        storage,
      }),
      history.features$,
      devtools({ todos: state }, { name: 'TodoMVC' }),

      connect(state, 'draft', draftTyped.$),
      connect(state, draftKey.$.pipe(onlyKey('Enter')), add),
      connect(state, toggled.$, toggle),
      connect(state, allToggled.$, toggleAll),
      connect(state, removed.$, remove),
      connect(state, cleared.$, clearCompleted),
      connect(state, editStarted.$, startEdit),
      connect(state, editTyped.$, typeEdit),
      connect(state, merge(editKey.$.pipe(onlyKey('Enter')), editLeft.$, editHidden$), saveEdit),
      connect(state, editKey.$.pipe(onlyKey('Escape')), endEdit),
    )

    return {
      draft: state.select('draft'),
      visibleIds,
      summary: items.select(summarise, shallowEqual),
      filters: currentFilter.select((current) =>
        FILTERS.map(({ name, label }) => ({
          label,
          href: router.toUrl(name),
          selected: name === current.name,
        })),
      ),
      /** Changes only when this one row does, and is undefined once its todo is gone. */
      row: (id: string) =>
        derive(
          [byId.select(id), edit],
          (todo, open): Row | undefined => todo && { ...todo, edit: open?.id === id ? open : undefined },
          shallowEqual,
        ),
      canUndo: history.canUndo,
      canRedo: history.canRedo,

      typeDraft: draftTyped.handler,
      pressInDraft: draftKey.handler,
      toggle: toggled.handler,
      toggleAll: allToggled.handler,
      remove: removed.handler,
      clearCompleted: cleared.handler,
      startEdit: editStarted.handler,
      typeEdit: editTyped.handler,
      pressInEdit: editKey.handler,
      leaveEdit: editLeft.handler,
      undo: history.undo,
      redo: history.redo,
    }
  },
})

/** The instance that all four views share. */
export const todos = todosFacade.create({ deps: {} })
