import { todos } from '@rx-facade/example-facades/todos'
import { useValue } from '@rx-facade/react'
import { memo, useMemo } from 'react'

export const TodoRow = memo(function TodoRow({ id }: { id: string }) {
  const row = useValue(useMemo(() => todos.row(id), [id]))
  if (!row) return null

  return (
    <li className={[row.completed && 'completed', row.edit && 'editing'].filter(Boolean).join(' ')}>
      <div className="view">
        <input
          className="toggle"
          type="checkbox"
          aria-label={row.title}
          checked={row.completed}
          onChange={() => todos.toggle(id)}
        />
        <label onDoubleClick={() => todos.startEdit({ id, view: 'react' })}>{row.title}</label>
        <button className="destroy" aria-label="Delete todo" onClick={() => todos.remove(id)} />
      </div>
      {row.edit && (
        <input
          className="edit"
          aria-label="Edit todo"
          autoFocus={row.edit.view === 'react'}
          value={row.edit.text}
          onChange={todos.typeEdit}
          onKeyDown={(event) => todos.pressInEdit(event.nativeEvent)}
          onBlur={todos.leaveEdit}
        />
      )}
    </li>
  )
})
