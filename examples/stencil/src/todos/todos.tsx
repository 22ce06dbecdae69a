import { todos } from '@rx-facade/example-facades/todos'
import { Component, h, State } from '@stencil/core'
import { componentUtil } from '../component-util'

@Component({ tag: 'stencil-todos' })
export class Todos {
  @State() draft = todos.draft.get()
  @State() ids = todos.visibleIds.get()
  @State() summary = todos.summary.get()

  connectedCallback() {
    const component = componentUtil(this)
    component.justSubscribe(todos.features$)
    component.bind({ draft: todos.draft, ids: todos.visibleIds, summary: todos.summary })
  }

  render() {
    const { draft, ids, summary } = this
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
          <button class="clear-completed" hidden={summary.noneCompleted} onClick={todos.clearCompleted}>
            Clear completed
          </button>
        </footer>
      </section>
    )
  }
}
