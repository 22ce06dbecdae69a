import { todos, type Row } from '@rx-facade/example-facades/todos'
import { observe } from '@rx-facade/js/lit'
import { html } from 'lit'
import { classMap } from 'lit/directives/class-map.js'
import { guard } from 'lit/directives/guard.js'
import { ref } from 'lit/directives/ref.js'
import { map } from 'rxjs'

// Lit hands over the element before it is in the document.
const focus = (input?: Element) => queueMicrotask(() => input instanceof HTMLElement && input.focus())

const template = (id: string, row: Row) => html`
  <li class=${classMap({ completed: row.completed, editing: !!row.edit })}>
    <div class="view">
      <input
        class="toggle"
        type="checkbox"
        aria-label=${row.title}
        .checked=${row.completed}
        @change=${() => todos.toggle(id)}
      />
      <label @dblclick=${() => todos.startEdit({ id, view: 'lit' })}>${row.title}</label>
      <button class="destroy" aria-label="Delete todo" @click=${() => todos.remove(id)}></button>
    </div>
    ${
      row.edit &&
      html`<input
        class="edit"
        aria-label="Edit todo"
        ${ref(row.edit.view === 'lit' ? focus : undefined)}
        .value=${row.edit.text}
        @input=${todos.typeEdit}
        @keydown=${todos.pressInEdit}
        @blur=${todos.leaveEdit}
      />`
    }
  </li>
`

/** A row that follows its own todo. `guard` keeps its subscription when the list renders again. */
export const todoRow = (id: string) =>
  guard([id], () => observe(todos.row(id).pipe(map((row) => row && template(id, row)))))
