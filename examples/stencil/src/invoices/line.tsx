import type { Editor } from '@rx-facade/example-facades/invoices/editor'
import { h, type FunctionalComponent } from '@stencil/core'

interface Props {
  editor: Editor
  index: number
  amount: string
  isLast: boolean
}

export const LineView: FunctionalComponent<Props> = ({ editor, index, amount, isLast }) => {
  const { form, moveLine, removeLine } = editor
  return (
    <div class="line" role="group" aria-label={`Line ${index + 1}`}>
      <stencil-field label="Description" field={form.field('lines', index, 'text')} />
      <stencil-field label="Quantity" type="number" field={form.field('lines', index, 'quantity')} />
      <stencil-field label="Price" type="number" step="0.01" field={form.field('lines', index, 'price')} />
      <p class="amount">{amount}</p>
      <div class="buttons">
        <button
          type="button"
          aria-label="Move up"
          aria-disabled={`${index === 0}`}
          onClick={() => moveLine(index, index - 1)}
        >
          ↑
        </button>
        <button
          type="button"
          aria-label="Move down"
          aria-disabled={`${isLast}`}
          onClick={() => moveLine(index, index + 1)}
        >
          ↓
        </button>
        <button type="button" aria-label="Remove" onClick={() => removeLine(index)}>
          ✕
        </button>
      </div>
    </div>
  )
}
