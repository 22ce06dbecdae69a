import { todos } from '@rx-facade/example-facades/todos'
import { useJustSubscribe, useValue } from '@rx-facade/react'
import { TodoRow } from './todo-row'

export function Todos() {
  useJustSubscribe(todos.features$)
  const draft = useValue(todos.draft)
  const ids = useValue(todos.visibleIds)
  const summary = useValue(todos.summary)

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
        <button className="clear-completed" hidden={summary.noneCompleted} onClick={todos.clearCompleted}>
          Clear completed
        </button>
      </footer>
    </section>
  )
}
