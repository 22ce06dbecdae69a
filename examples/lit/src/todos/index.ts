import { todos } from '@rx-facade/example-facades/todos'
import { componentUtil, observe } from '@rx-facade/js/lit'
import { html, LitElement } from 'lit'
import { customElement, state } from 'lit/decorators.js'
import { classMap } from 'lit/directives/class-map.js'
import { repeat } from 'lit/directives/repeat.js'
import { todoRow } from './todo-row'

@customElement('lit-todos')
export class Todos extends LitElement {
  @state() ids = todos.visibleIds.get()
  @state() summary = todos.summary.get()
  @state() filters = todos.filters.get()
  @state() canUndo = false
  @state() canRedo = false

  constructor() {
    super()
    const component = componentUtil(this)
    component.justSubscribe(todos.features$)
    const { visibleIds, summary, filters, canUndo, canRedo } = todos
    component.bind({ ids: visibleIds, summary, filters, canUndo, canRedo })
  }

  // No shadow root, so that the page's stylesheet applies.
  protected override createRenderRoot() {
    return this
  }

  protected override render() {
    const { ids, summary, filters, canUndo, canRedo } = this
    return html`
      <section class="todoapp">
        <header class="header">
          <h1>todos</h1>
          <input
            class="new-todo"
            placeholder="What needs to be done?"
            aria-label="New todo"
            .value=${observe(todos.draft)}
            @input=${todos.typeDraft}
            @keydown=${todos.pressInDraft}
          />
        </header>
        <section class="main" ?hidden=${summary.isEmpty}>
          <input
            id="lit-toggle-all"
            class="toggle-all"
            type="checkbox"
            .checked=${summary.allCompleted}
            @change=${todos.toggleAll}
          />
          <label for="lit-toggle-all">Mark all as complete</label>
          <ul class="todo-list">
            ${repeat(ids, (id) => id, todoRow)}
          </ul>
        </section>
        <footer class="footer" ?hidden=${summary.isEmpty}>
          <span class="todo-count"><strong>${summary.left}</strong> ${summary.leftLabel}</span>
          <ul class="filters">
            ${filters.map(({ label, href, selected }) => html`<li><a href=${href} class=${classMap({ selected })}>${label}</a></li>`)}
          </ul>
          <button class="clear-completed" ?hidden=${summary.noneCompleted} @click=${todos.clearCompleted}>
            Clear completed
          </button>
        </footer>
        <div class="history">
          <button ?disabled=${!canUndo} @click=${todos.undo}>Undo</button>
          <button ?disabled=${!canRedo} @click=${todos.redo}>Redo</button>
        </div>
      </section>
    `
  }
}
