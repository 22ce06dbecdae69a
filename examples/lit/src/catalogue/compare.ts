import type { Compare, Picker } from '@rx-facade/example-facades/catalogue/compare'
import { observe } from '@rx-facade/js/lit'
import { html } from 'lit'
import { detailView } from './parts'

const pickerView = (legend: string, picker: Picker) => html`
  <fieldset class="panel">
    <legend>${legend}</legend>
    <label>
      Atomic number
      <input inputmode="numeric" autocomplete="off" .value=${observe(picker.text)} @input=${picker.type} />
    </label>
    ${detailView(picker.detail)}
  </fieldset>
`

export const compareView = (compare: Compare) => html`
  <p class="verdict" aria-live="polite">${observe(compare.verdict)}</p>
  <div class="columns">
    ${pickerView('First element', compare.left)} ${pickerView('Second element', compare.right)}
  </div>
`
