import { todos } from '@rx-facade/example-facades/todos'
import { useJustSubscribe, useValue } from '@rx-facade/react'
import { TodoRow } from './todo-row'

export function Todos() {
  useJustSubscribe(todos.features$)
  const draft = useValue(todos.draft)
  const ids = useValue(todos.visibleIds)
  const summary = useValue(todos.summary)
  const filters = useValue(todos.filters)
  const canUndo = useValue(todos.canUndo)
  const canRedo = useValue(todos.canRedo)

  return (
    <section className="todoapp">
      <header className="header">
        <h1>todos</h1>
        <input
          className="new-todo"
          placeholder="What needs to be done?"
          aria-label="New todo"
          value={draft}
          onChange={todos.typeDraft}
          onKeyDown={(event) => todos.pressInDraft(event.nativeEvent)}
        />
      </header>
      <section className="main" hidden={summary.isEmpty}>
        <input
          id="react-toggle-all"
          className="toggle-all"
          type="checkbox"
          checked={summary.allCompleted}
          onChange={todos.toggleAll}
        />
        <label htmlFor="react-toggle-all">Mark all as complete</label>
        <ul className="todo-list">
          {ids.map((id) => (
            <TodoRow key={id} id={id} />
          ))}
        </ul>
      </section>
      <footer className="footer" hidden={summary.isEmpty}>
        <span className="todo-count">
          <strong>{summary.left}</strong> {summary.leftLabel}
        </span>
        <ul className="filters">
          {filters.map(({ label, href, selected }) => (
            <li key={href}>
              <a href={href} className={selected ? 'selected' : undefined}>
                {label}
              </a>
            </li>
          ))}
        </ul>
        <button className="clear-completed" hidden={summary.noneCompleted} onClick={todos.clearCompleted}>
          Clear completed
        </button>
      </footer>
      <div className="history">
        <button disabled={!canUndo} onClick={todos.undo}>
          Undo
        </button>
        <button disabled={!canRedo} onClick={todos.redo}>
          Redo
        </button>
      </div>
    </section>
  )
}
