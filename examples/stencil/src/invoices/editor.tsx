import type { Editor, LineRow } from '@rx-facade/example-facades/invoices/editor'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Prop, State } from '@stencil/core'
import { LineView } from './line'

@Component({ tag: 'stencil-invoice-editor' })
export class InvoiceEditor {
  @Prop() editor!: Editor
  @State() rows!: LineRow[]
  @State() total!: string
  @State() problem?: string
  @State() linesError?: string
  @State() isSubmitting!: boolean
  @State() canUndo!: boolean
  @State() canRedo!: boolean

  componentWillLoad() {
    const { form, history, rows, total, problem } = this.editor
    const component = componentUtil(this)
    component.bind({ rows, total, problem, canUndo: history.canUndo, canRedo: history.canRedo })
    component.bind({ linesError: form.field('lines').error, isSubmitting: form.isSubmitting })
  }

  render() {
    const { editor, rows, isSubmitting } = this
    const { form, history, addLine } = editor
    return (
      <form novalidate onSubmit={form.submit}>
        <div class="buttons">
          <button type="button" aria-disabled={`${!this.canUndo}`} onClick={history.undo}>
            Undo
          </button>
          <button type="button" aria-disabled={`${!this.canRedo}`} onClick={history.redo}>
            Redo
          </button>
          <button type="button" onClick={form.reset}>
            Clear
          </button>
        </div>
        <div class="fields">
          <stencil-field label="Customer" field={form.field('customer')} />
          <stencil-field label="Invoice number" field={form.field('number')} />
          <stencil-field label="Due date" type="date" field={form.field('due')} />
        </div>
        <ol class="lines" aria-label="Lines">
          {rows.map(({ id, amount }, index) => (
            <li key={id}>
              <LineView editor={editor} index={index} amount={amount} isLast={index === rows.length - 1} />
            </li>
          ))}
        </ol>
        <p role="alert">{this.linesError}</p>
        <div class="totals">
          <button type="button" class="add" onClick={addLine}>
            Add line
          </button>
          <label>
            Total <output>{this.total}</output>
          </label>
        </div>
        <p role="alert">{this.problem}</p>
        <button class="primary" aria-disabled={`${isSubmitting}`}>
          {isSubmitting ? 'Sending…' : 'Send invoice'}
        </button>
      </form>
    )
  }
}
