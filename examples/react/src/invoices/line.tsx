import type { Editor } from '@rx-facade/example-facades/invoices/editor'
import { FieldView } from './field'

interface Props {
  editor: Editor
  index: number
  amount: string
  isLast: boolean
}

export function LineView({ editor, index, amount, isLast }: Props) {
  const { form, moveLine, removeLine } = editor
  return (
    <div className="line" role="group" aria-label={`Line ${index + 1}`}>
      <FieldView label="Description" field={form.field('lines', index, 'text')} />
      <FieldView label="Quantity" type="number" field={form.field('lines', index, 'quantity')} />
      <FieldView label="Price" type="number" step="0.01" field={form.field('lines', index, 'price')} />
      <p className="amount">{amount}</p>
      <div className="buttons">
        <button
          type="button"
          aria-label="Move up"
          aria-disabled={index === 0}
          onClick={() => moveLine(index, index - 1)}
        >
          ↑
        </button>
        <button
          type="button"
          aria-label="Move down"
          aria-disabled={isLast}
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
