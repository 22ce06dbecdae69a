import { todos, type Row } from '@rx-facade/example-facades/todos'
import { componentUtil, fromProperty } from '@rx-facade/js/stencil'
import { Component, h, Prop, State } from '@stencil/core'
import { switchMap } from 'rxjs'

@Component({ tag: 'stencil-todo-row' })
export class TodoRow {
  @Prop() todoId!: string
  @State() row?: Row
  private editInput?: HTMLInputElement

  componentWillLoad() {
    componentUtil(this).bind({ row: fromProperty(this, 'todoId').pipe(switchMap((id) => todos.row(id))) })
  }

  componentDidRender() {
    if (this.row?.edit?.view === 'stencil') this.editInput?.focus()
  }

  render() {
    const { todoId: id, row } = this
    if (!row) return null
    return (
      <li class={{ completed: row.completed, editing: !!row.edit }}>
        <div class="view">
          <input
            class="toggle"
            type="checkbox"
            aria-label={row.title}
            checked={row.completed}
            onChange={() => todos.toggle(id)}
          />
          <label onDblClick={() => todos.startEdit({ id, view: 'stencil' })}>{row.title}</label>
          <button class="destroy" aria-label="Delete todo" onClick={() => todos.remove(id)} />
        </div>
        {row.edit && (
          <input
            class="edit"
            aria-label="Edit todo"
            ref={(input) => (this.editInput = input)}
            value={row.edit.text}
            onInput={todos.typeEdit}
            onKeyDown={todos.pressInEdit}
            onBlur={todos.leaveEdit}
          />
        )}
      </li>
    )
  }
}
