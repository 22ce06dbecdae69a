import type { Editor } from '@rx-facade/example-facades/invoices/editor'
import { useValue } from '@rx-facade/react'
import { FieldView } from './field'
import { LineView } from './line'

export function InvoiceEditor({ editor }: { editor: Editor }) {
  const { form, history, addLine } = editor
  const rows = useValue(editor.rows)
  const isSubmitting = useValue(form.isSubmitting)

  return (
    <form noValidate onSubmit={form.submit}>
      <div className="buttons">
        <button type="button" aria-disabled={!useValue(history.canUndo)} onClick={history.undo}>
          Undo
        </button>
        <button type="button" aria-disabled={!useValue(history.canRedo)} onClick={history.redo}>
          Redo
        </button>
        <button type="button" onClick={form.reset}>
          Clear
        </button>
      </div>
      <div className="fields">
        <FieldView label="Customer" field={form.field('customer')} />
        <FieldView label="Invoice number" field={form.field('number')} />
        <FieldView label="Due date" type="date" field={form.field('due')} />
      </div>
      <ol className="lines" aria-label="Lines">
        {rows.map(({ id, amount }, index) => (
          <li key={id}>
            <LineView editor={editor} index={index} amount={amount} isLast={index === rows.length - 1} />
          </li>
        ))}
      </ol>
      <p role="alert">{useValue(form.field('lines').error)}</p>
      <div className="totals">
        <button type="button" className="add" onClick={addLine}>
          Add line
        </button>
        <label>
          Total <output>{useValue(editor.total)}</output>
        </label>
      </div>
      <p role="alert">{useValue(editor.problem)}</p>
      <button className="primary" aria-disabled={isSubmitting}>
        {isSubmitting ? 'Sending…' : 'Send invoice'}
      </button>
    </form>
  )
}
