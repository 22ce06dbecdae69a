import type { Picker } from '@rx-facade/example-facades/catalogue/compare'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Prop, State } from '@stencil/core'

@Component({ tag: 'stencil-picker' })
export class PickerView {
  @Prop() legend!: string
  @Prop() picker!: Picker
  @State() text!: string

  componentWillLoad() {
    componentUtil(this).bind({ text: this.picker.text })
  }

  render() {
    const { legend, picker, text } = this
    return (
      <fieldset class="panel">
        <legend>{legend}</legend>
        <label>
          Atomic number
          <input inputmode="numeric" autocomplete="off" value={text} onInput={picker.type} />
        </label>
        <stencil-detail detail={picker.detail} />
      </fieldset>
    )
  }
}
