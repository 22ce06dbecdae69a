import { captureErrors, nextTask, record } from '../../../tests/support/observe'
import { todosFacade } from './todos'

const errors = captureErrors()
const stops = []
afterEach(() => {
  stops.splice(0).forEach((stop) => stop())
  expect(errors).toEqual([])
})

function memoryStorage() {
  const texts = new Map()
  return { getItem: (key) => texts.get(key), setItem: (key, text) => texts.set(key, text) }
}

const typing = (value) => ({ target: { value } })

/** A running instance, with what a view would do to it. */
function open(titles = [], deps = {}) {
  const todos = todosFacade.create({ deps })
  stops.push(todos.start())
  const rows = () => todos.visibleIds.get().map((id) => todos.row(id).get())
  const add = (title, key = { key: 'Enter' }) => {
    todos.typeDraft(typing(title))
    todos.pressInDraft(key)
  }
  const edit = (id, text) => {
    todos.startEdit({ id, view: 'test' })
    todos.typeEdit(typing(text))
  }
  titles.forEach((title) => add(title))
  return { todos, add, edit, rows, ids: todos.visibleIds.get(), titles: () => rows().map((row) => row.title) }
}

it('adds the trimmed draft on Enter, unless it is blank', () => {
  const { todos, titles } = open(['  ', ' milk '])
  expect(titles()).toEqual(['milk'])
  expect(todos.draft.get()).toBe('')
})

it.each([{ key: 'a' }, { key: 'Enter', isComposing: true }, { key: 'Enter', keyCode: 229 }])(
  'keeps the draft on %j',
  (key) => {
    const { todos, add, titles } = open()
    add('milk', key)
    expect(titles()).toEqual([])
    expect(todos.draft.get()).toBe('milk')
  },
)

it('counts, toggles and clears', () => {
  const { todos, ids, titles } = open(['a', 'b'])
  expect(todos.summary.get()).toEqual({
    left: 2,
    leftLabel: 'items left',
    isEmpty: false,
    allCompleted: false,
    noneCompleted: true,
  })
  todos.toggle(ids[0])
  expect(todos.summary.get()).toMatchObject({ left: 1, leftLabel: 'item left', noneCompleted: false })
  todos.toggleAll()
  expect(todos.summary.get()).toMatchObject({ left: 0, leftLabel: 'items left', allCompleted: true })
  todos.toggleAll()
  todos.toggle(ids[1])
  todos.clearCompleted()
  expect(titles()).toEqual(['a'])
  todos.remove(ids[0])
  expect(todos.summary.get().isEmpty).toBe(true)
})

it.each([
  ['Enter saves', ' new ', (todos) => todos.pressInEdit({ key: 'Enter' }), ['new', 'b']],
  ['leaving saves', 'new', (todos) => todos.leaveEdit(), ['new', 'b']],
  ['Escape cancels', 'new', (todos) => todos.pressInEdit({ key: 'Escape' }), ['a', 'b']],
  ['no text deletes', ' ', (todos) => todos.pressInEdit({ key: 'Enter' }), ['b']],
])('ends an edit: %s', (_, text, end, expected) => {
  const { todos, ids, edit, titles } = open(['a', 'b'])
  edit(ids[0], text)
  end(todos)
  expect(todos.state.get().edit).toBeUndefined()
  // Removing the input blurs it.
  todos.leaveEdit()
  expect(titles()).toEqual(expected)
})

it('ends the edit of a todo that is removed, without bringing it back', () => {
  const { todos, ids, edit } = open(['a'])
  edit(ids[0], 'new')
  todos.remove(ids[0])
  expect(todos.state.get()).toEqual({ items: [], draft: '', edit: undefined })
})

it('tells a row of its own changes only', () => {
  const { todos, ids, edit, add } = open(['a', 'b'])
  const heard = record(todos.row(ids[1]))
  todos.toggle(ids[0])
  edit(ids[0], 'new')
  todos.leaveEdit()
  add('c')
  todos.remove(ids[1])
  expect(heard).toEqual([{ id: ids[1], title: 'b', completed: false, edit: undefined }, undefined])
})

it.each([
  ['#/', 'All', ['done', 'open']],
  ['#/active', 'Active', ['open']],
  ['#/completed', 'Completed', ['done']],
  ['#/unknown', 'All', ['done', 'open']],
])('filters at %s', (initialUrl, label, expected) => {
  const { todos, add, titles } = open(['done'], { initialUrl })
  todos.toggleAll()
  add('open')
  expect(titles()).toEqual(expected)
  expect(todos.filters.get().filter(({ selected }) => selected)).toMatchObject([{ label }])
})

it('undoes changes to the list, but not typing or an edit that changed nothing', () => {
  const { todos, ids, edit, titles } = open(['a', 'b'])
  edit(ids[0], 'a ')
  todos.leaveEdit()
  todos.typeDraft(typing('unsent'))
  todos.undo()
  expect(titles()).toEqual(['a'])
  expect(todos.draft.get()).toBe('unsent')
  todos.redo()
  expect(titles()).toEqual(['a', 'b'])
})

it('stores the list alone, and gives later todos ids of their own', async () => {
  const storage = memoryStorage()
  const first = open(['a'], { storage })
  first.edit(first.ids[0], 'unsaved')
  first.todos.typeDraft(typing('unsent'))
  await nextTask()

  const second = open([], { storage })
  expect(second.todos.state.get()).toEqual({ items: first.todos.state.get().items, draft: '' })
  second.add('b')
  expect(new Set(second.todos.visibleIds.get()).size).toBe(2)
})
