import type { AnyField } from '@rx-facade/js/form'
import { componentUtil, fromProperty } from '@rx-facade/js/stencil'
import { Component, h, Prop, State } from '@stencil/core'
import { switchMap } from 'rxjs'

@Component({ tag: 'stencil-field' })
export class FieldView {
  /** A line that moves gets the fields of its new place. */
  @Prop() field!: AnyField
  @Prop() label!: string
  @Prop() type = 'text'
  @Prop() step?: string
  @State() error?: string

  componentWillLoad() {
    componentUtil(this).bind({ error: fromProperty(this, 'field').pipe(switchMap(({ error }) => error)) })
  }

  render() {
    const { field, label, type, step, error } = this
    const errorId = `${field.name}-error`
    return (
      <div class="field">
        <label>
          {label}
          <input type={type} step={step} autocomplete="off" aria-describedby={errorId} ref={field.ref} />
        </label>
        <p class="error" id={errorId} aria-live="polite">
          {error}
        </p>
      </div>
    )
  }
}
