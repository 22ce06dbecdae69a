// What Lit can render, in each kind of binding. Values are made by functions, since some can be rendered only once.
import { html, nothing, render } from 'lit'
import { asyncAppend } from 'lit/directives/async-append.js'
import { asyncReplace } from 'lit/directives/async-replace.js'
import { cache } from 'lit/directives/cache.js'
import { choose } from 'lit/directives/choose.js'
import { classMap } from 'lit/directives/class-map.js'
import { guard } from 'lit/directives/guard.js'
import { ifDefined } from 'lit/directives/if-defined.js'
import { join } from 'lit/directives/join.js'
import { keyed } from 'lit/directives/keyed.js'
import { live } from 'lit/directives/live.js'
import { map } from 'lit/directives/map.js'
import { range } from 'lit/directives/range.js'
import { ref } from 'lit/directives/ref.js'
import { repeat } from 'lit/directives/repeat.js'
import { styleMap } from 'lit/directives/style-map.js'
import { templateContent } from 'lit/directives/template-content.js'
import { unsafeHTML } from 'lit/directives/unsafe-html.js'
import { unsafeSVG } from 'lit/directives/unsafe-svg.js'
import { until } from 'lit/directives/until.js'
import { when } from 'lit/directives/when.js'

export async function* later(...values) {
  yield* values
}

const element = (name, innerHTML) => Object.assign(document.createElement(name), { innerHTML })

/** Each holds a value, in any binding. */
const anywhere = {
  guard: (value) => guard({}, () => value),
  'until, at once': (value) => until(value),
  'until, later': (value) => until(Promise.resolve(value)),
  asyncReplace: (value) => asyncReplace(later(0), () => value),
  when: (value) => when(true, () => value),
  choose: (value) => choose(1, [[1, () => value]]),
  ifDefined,
}

/** `keyed` does not work in Lit itself for a listener, or beside other text in an attribute. */
const alone = {
  ...anywhere,
  keyed: (value) => keyed({}, value),
  'guard in keyed': (value) => keyed({}, anywhere.guard(value)),
}

const inChild = {
  ...alone,
  template: (value) => html`<i>${value}</i>`,
  'bare template': (value) => html`${value}`,
  array: (value) => ['(', value, ')'],
  set: (value) => new Set([value]),
  repeat: (value) =>
    repeat(
      [{}, {}],
      (key) => key,
      (_, index) => (index ? '.' : value),
    ),
  map: (value) => map(range(1), () => value),
  join: (value) => join(['-', value], ','),
  cache: (value) => cache(value),
  'cached template': (value) => cache(html`<u>${value}</u>`),
  'keyed template': (value) => keyed({}, html`<s>${value}</s>`),
  asyncAppend: (value) => asyncAppend(later(0), () => value),
}

const empty = { nothing: () => nothing, null: () => null, undefined: () => undefined }
const attribute = (name) => (p) => p.getAttribute(name)
const listener = (text) => (event) => event.detail.push(text)

/**
 * For each binding: its template, how to `read` it, the value that stands for a text, the `containers` that can hold
 * a value there, and the other `values` that it takes.
 */
export const bindings = {
  child: {
    template: (value) => html`<p>[${value}]</p>`,
    read: (p) => p.innerHTML.replace(/<!--.*?-->/g, ''),
    containers: inChild,
    values: {
      'empty text': () => '',
      'empty array': () => [],
      'empty repeat': () => repeat([], String),
      node: () => element('b', 'node'),
      unsafeHTML: () => unsafeHTML('<b>html</b>'),
      unsafeSVG: () => unsafeSVG('<g></g>'),
      templateContent: () => templateContent(element('template', '<b>content</b>')),
    },
  },
  attribute: {
    template: (value) => html`<p title=${value}></p>`,
    read: attribute('title'),
    containers: { ...alone, live },
  },
  'multi-value attribute': {
    template: (value) => html`<p title="${'a'} ${value} ${guard(0, () => 'z')}"></p>`,
    read: attribute('title'),
  },
  class: {
    template: (value) => html`<p class="fixed ${value}"></p>`,
    read: attribute('class'),
    values: { classMap: () => classMap({ on: true, off: false }) },
  },
  style: {
    template: (value) => html`<p style=${value}></p>`,
    read: (p) => p.style.getPropertyValue('--text').trim(),
    of: (text) => `--text: ${text}`,
    values: { styleMap: () => styleMap({ '--text': 'map' }) },
  },
  property: {
    template: (value) => html`<p .data=${value}></p>`,
    read: (p) => p.data,
    containers: { ...alone, live },
  },
  boolean: {
    template: (value) => html`<p ?hidden=${value}></p>`,
    read: attribute('hidden'),
    of: (text) => text === 'first' || text === 'late',
    containers: { ...alone, live },
  },
  event: {
    template: (value) => html`<p @ping=${value}></p>`,
    read(p) {
      const detail = []
      p.dispatchEvent(new CustomEvent('ping', { detail }))
      return detail.join()
    },
    of: listener,
  },
}

for (const binding of Object.values(bindings)) {
  binding.of ??= (text) => text
  binding.containers ??= anywhere
  const held = Object.entries(binding.containers).map(([name, hold]) => [
    name,
    () => hold(binding.of('held')),
  ])
  binding.values = {
    plain: () => binding.of('plain'),
    ...empty,
    ...Object.fromEntries(held),
    ...binding.values,
  }
}

export const elementBinding = {
  template: (value) => html`<p ${value}></p>`,
  read: (p) => p.id,
  ref: () => ref((p) => p?.setAttribute('id', 'referred')),
}

/** Renders `value` in a binding of its own. */
export function mount({ template, read }, value) {
  const container = document.createElement('div')
  const root = render(template(value), container)
  return {
    set: (next) => render(template(next), container),
    read: () => read(container.querySelector('p')),
    disconnect: () => root.setConnected(false),
  }
}
