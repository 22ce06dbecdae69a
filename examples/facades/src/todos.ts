import {
  connect,
  createEvent,
  createVoidEvent,
  defineFacade,
  derive,
  shallowEqual,
  type ReadOnlyState,
} from '@rx-facade/js'
import { filter, merge } from 'rxjs'

interface Todo {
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
  /** By id, oldest first. */
  items: Record<string, Todo>
  draft: string
  edit: Edit | undefined
}

/** All that one row of the list shows. */
export interface Row extends Todo {
  edit: Edit | undefined
}

// Random, so that tabs need not agree on a counter. Unlike randomUUID, this works on plain HTTP too.
const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-')

const textOf = (event: Pick<Event, 'target'>): string => (event.target as HTMLInputElement).value

// An input method uses Enter and Escape itself. Safari gives that away by the key code alone.
const keyOf = (event: KeyboardEvent): string => (event.isComposing || event.keyCode === 229 ? '' : event.key)

function keep(items: TodosState['items'], wanted: (todo: Todo, id: string) => boolean): TodosState['items'] {
  return Object.fromEntries(Object.entries(items).filter(([id, todo]) => wanted(todo, id)))
}

// Reducers. Each returns a patch, or nothing to leave the state alone. Their names label the writes.

function add({ items, draft }: TodosState) {
  const title = draft.trim()
  return title ? { items: { ...items, [newId()]: { title, completed: false } }, draft: '' } : undefined
}

function toggle({ items }: TodosState, id: string) {
  const todo = items[id]
  return todo && { items: { ...items, [id]: { ...todo, completed: !todo.completed } } }
}

function toggleAll({ items }: TodosState) {
  const completed = Object.values(items).some((todo) => !todo.completed)
  const entries = Object.entries(items).map(([id, todo]): [string, Todo] => [id, { ...todo, completed }])
  return { items: Object.fromEntries(entries) }
}

function remove({ items }: TodosState, removedId: string) {
  return { items: keep(items, (_, id) => id !== removedId) }
}

function clearCompleted({ items }: TodosState) {
  return { items: keep(items, (todo) => !todo.completed) }
}

function startEdit({ items }: TodosState, { id, view }: Omit<Edit, 'text'>) {
  const todo = items[id]
  return todo && { edit: { id, view, text: todo.title } }
}

function typeEdit({ edit }: TodosState, text: string) {
  return edit && { edit: { ...edit, text } }
}

function cancelEdit() {
  return { edit: undefined }
}

function saveEdit(state: TodosState) {
  const { items, edit } = state
  const todo = edit && items[edit.id]
  const title = edit?.text.trim()
  if (!todo || title === todo.title) return cancelEdit()
  if (!title) return { ...remove(state, edit.id), edit: undefined }
  return { items: { ...items, [edit.id]: { ...todo, title } }, edit: undefined }
}

/** All the state and logic of TodoMVC. */
export const todosFacade = defineFacade({
  name: 'todos',
  initial: (): TodosState => ({ items: {}, draft: '', edit: undefined }),
  setup({ state, run }) {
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
    const only = (wanted: string) => filter((key: string) => key === wanted)

    const items = state.select('items')
    const visibleIds = items.select((all) => Object.keys(all), shallowEqual)

    run(
      connect(state, 'draft', draftTyped.$),
      connect(state, draftKey.$.pipe(only('Enter')), add),
      connect(state, toggled.$, toggle),
      connect(state, allToggled.$, toggleAll),
      connect(state, removed.$, remove),
      connect(state, cleared.$, clearCompleted),
      connect(state, editStarted.$, startEdit),
      connect(state, editTyped.$, typeEdit),
      connect(state, merge(editKey.$.pipe(only('Enter')), editLeft.$), saveEdit),
      connect(state, editKey.$.pipe(only('Escape')), cancelEdit),
    )

    return {
      draft: state.select('draft'),
      visibleIds,
      summary: items.select(summarise, shallowEqual),
      /** Changes only when this todo does, and is undefined once it is gone. */
      row: (id: string): ReadOnlyState<Row | undefined> =>
        derive(
          [items.select(id), state.select('edit')],
          (todo, edit) => todo && { ...todo, edit: edit?.id === id ? edit : undefined },
          shallowEqual,
        ),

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
    }
  },
})

function summarise(items: TodosState['items']) {
  const all = Object.values(items)
  const left = all.filter((todo) => !todo.completed).length
  return {
    left,
    leftLabel: left === 1 ? 'item left' : 'items left',
    isEmpty: all.length === 0,
    allCompleted: left === 0,
    noneCompleted: left === all.length,
  }
}

/** The instance that all four views share. */
export const todos = todosFacade.create()
