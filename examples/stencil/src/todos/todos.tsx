import { todos } from '@rx-facade/example-facades/todos'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, State } from '@stencil/core'

@Component({ tag: 'stencil-todos' })
export class Todos {
  @State() draft = todos.draft.get()
  @State() ids = todos.visibleIds.get()
  @State() summary = todos.summary.get()
  @State() filters = todos.filters.get()
  @State() canUndo = false
  @State() canRedo = false

  connectedCallback() {
    const component = componentUtil(this)
    component.justSubscribe(todos.features$)
    const { draft, visibleIds, summary, filters, canUndo, canRedo } = todos
    component.bind({ draft, ids: visibleIds, summary, filters, canUndo, canRedo })
  }

  render() {
    const { draft, ids, summary, filters, canUndo, canRedo } = this
    return (
      <section class="todoapp">
        <header class="header">
          <h1>todos</h1>
          <input
            class="new-todo"
            placeholder="What needs to be done?"
            aria-label="New todo"
            autofocus
            value={draft}
            onInput={todos.typeDraft}
            onKeyDown={todos.pressInDraft}
          />
        </header>
        <section class="main" hidden={summary.isEmpty}>
          <input
            id="stencil-toggle-all"
            class="toggle-all"
            type="checkbox"
            checked={summary.allCompleted}
            onChange={todos.toggleAll}
          />
          <label htmlFor="stencil-toggle-all">Mark all as complete</label>
          <ul class="todo-list">
            {ids.map((id) => (
              <stencil-todo-row key={id} todoId={id} />
            ))}
          </ul>
        </section>
        <footer class="footer" hidden={summary.isEmpty}>
          <span class="todo-count">
            <strong>{summary.left}</strong> {summary.leftLabel}
          </span>
          <ul class="filters">
            {filters.map(({ label, href, selected }) => (
              <li key={href}>
                <a href={href} class={{ selected }}>
                  {label}
                </a>
              </li>
            ))}
          </ul>
          <button class="clear-completed" hidden={summary.noneCompleted} onClick={todos.clearCompleted}>
            Clear completed
          </button>
        </footer>
        <div class="history">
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
}
