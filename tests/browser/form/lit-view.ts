import { componentUtil } from '@rx-facade/js/lit'
import { html, LitElement } from 'lit'
import { ref } from 'lit/directives/ref.js'
import { repeat } from 'lit/directives/repeat.js'

class OrderForm extends LitElement {
  static properties = { view: { state: true } }

  connectedCallback() {
    super.connectedCallback()
    componentUtil(this).bind({ view: this.app.view })
  }

  render() {
    const { view } = this
    const { form, countEvent } = this.app
    const { field } = form
    return html`<form @submit=${form.submit} @click=${countEvent}>
      <fieldset ?disabled=${view.isSubmitting}>
        <input id="name" ${ref(field('name').ref)} />
        <textarea id="notes" @input=${countEvent} ${ref(field('notes').ref)}></textarea>
        <input id="code" ${ref(field('code').ref)} />
        <text-box id="nick" ${ref(field('nick').ref)}></text-box>
        <input id="age" type="number" ${ref(field('age').ref)} />
        <input id="price" ${ref(field('price').ref)} />
        <input id="day" type="date" ${ref(field('day').ref)} />
        <input id="due" type="date" ${ref(field('due').ref)} />
        <input id="isGift" type="checkbox" ${ref(field('isGift').ref)} />
        ${
          view.isGift
            ? html`<select id="floor" ${ref(field('floor').ref)}>
                ${['', '1', '2'].map((floor) => html`<option>${floor}</option>`)}
              </select>`
            : ''
        }
        ${view.sizes.map((size) => html`<input type="radio" name="size" ${ref(field('size').ref)} value=${size} />`)}
        ${[1, 2, 3].map((stars) => html`<input type="radio" name="stars" ${ref(field('stars').ref)} value=${stars} />`)}
        ${['a', 'b'].map((tag) => html`<input type="checkbox" name="tags" ${ref(field('tags').ref)} value=${tag} />`)}
        <select id="color" ${ref(field('color').ref)}>
          <option>red</option>
          <option>green</option>
        </select>
        <select id="langs" multiple ${ref(field('langs').ref)}>
          <option>de</option>
          <option>en</option>
          <option>fr</option>
        </select>
        <select id="city" ${ref(field('city').ref)}>
          ${view.cities.map((city) => html`<option value=${city}>${city}</option>`)}
        </select>
        ${repeat(
          view.keys,
          (key) => key,
          (key, index) =>
            html`<p id="line-${key}">
              <input name="text" ${ref(field('lines', index, 'text').ref)} />
              <input name="count" type="number" ${ref(field('lines', index, 'count').ref)} />
            </p>`,
        )}
        <button>Send</button>
      </fieldset>
      <output data-events=${view.events}>${view.json}</output>
    </form>`
  }
}

export function mount(app, place) {
  customElements.define('order-form', OrderForm)
  place.append(Object.assign(new OrderForm(), { app }))
}
