import type { AnyField } from '@rx-facade/js/form'
import { useValue } from '@rx-facade/react'

interface Props {
  field: AnyField
  label: string
  type?: string
  step?: string
}

export function FieldView({ field, label, type = 'text', step }: Props) {
  const errorId = `${field.name}-error`
  return (
    <div className="field">
      <label>
        {label}
        <input type={type} step={step} autoComplete="off" aria-describedby={errorId} ref={field.ref} />
      </label>
      <p className="error" id={errorId} aria-live="polite">
        {useValue(field.error)}
      </p>
    </div>
  )
}
