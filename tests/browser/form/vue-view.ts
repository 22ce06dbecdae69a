import { useValue } from '@rx-facade/vue'
import { createApp } from 'vue'

const template = `
  <form @submit="form.submit" @click="countEvent">
    <fieldset :disabled="view.isSubmitting">
      <input id="name" :ref="field('name').ref" />
      <textarea id="notes" :ref="field('notes').ref" @input="countEvent" />
      <input id="code" :ref="field('code').ref" />
      <text-box id="nick" :ref="field('nick').ref" />
      <input id="age" type="number" :ref="field('age').ref" />
      <input id="price" :ref="field('price').ref" />
      <input id="day" type="date" :ref="field('day').ref" />
      <input id="due" type="date" :ref="field('due').ref" />
      <input id="isGift" type="checkbox" :ref="field('isGift').ref" />
      <select v-if="view.isGift" id="floor" :ref="field('floor').ref">
        <option v-for="floor in ['', '1', '2']">{{ floor }}</option>
      </select>
      <input v-for="size in view.sizes" type="radio" name="size" :value="size" :ref="field('size').ref" />
      <input v-for="stars in 3" type="radio" name="stars" :value="stars" :ref="field('stars').ref" />
      <input v-for="tag in ['a', 'b']" type="checkbox" name="tags" :value="tag" :ref="field('tags').ref" />
      <select id="color" :ref="field('color').ref"><option>red</option><option>green</option></select>
      <select id="langs" multiple :ref="field('langs').ref">
        <option>de</option><option>en</option><option>fr</option>
      </select>
      <select id="city" :ref="field('city').ref">
        <option v-for="city in view.cities" :key="city" :value="city">{{ city }}</option>
      </select>
      <p v-for="(key, index) in view.keys" :key="key" :id="'line-' + key">
        <input name="text" :ref="field('lines', index, 'text').ref" />
        <input name="count" type="number" :ref="field('lines', index, 'count').ref" />
      </p>
      <button>Send</button>
    </fieldset>
    <output :data-events="view.events">{{ view.json }}</output>
  </form>`

export function mount({ form, view, countEvent }, place) {
  const app = createApp({
    template,
    setup: () => ({ form, field: form.field, view: useValue(view), countEvent }),
  })
  app.config.compilerOptions.isCustomElement = (tag) => tag === 'text-box'
  app.mount(place)
}
