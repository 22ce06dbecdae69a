// What both the server and the browser render, for hydration.cases.ts.
import { createState } from '@rx-facade/js'
import { fromProperty, observe } from '@rx-facade/js/lit'
import { html, LitElement, nothing } from 'lit'
import { classMap } from 'lit/directives/class-map.js'
import { guard } from 'lit/directives/guard.js'
import { map as mapItems } from 'lit/directives/map.js'
import { repeat } from 'lit/directives/repeat.js'
import { BehaviorSubject, map, Subject } from 'rxjs'

/** Each makes a source that holds `text`. Its `select` gives a source of the same kind. */
export const sources = {
  state(text) {
    const state = createState(text)
    return { select: (project) => state.select(project), set: state.set }
  },
  'piped state'(text) {
    const state = createState(text)
    return { select: (project) => state.pipe(map(project)), set: state.set }
  },
  BehaviorSubject(text) {
    const subject = new BehaviorSubject(text)
    return { select: (project) => subject.pipe(map(project)), set: (next) => subject.next(next) }
  },
}

export const SERVER_TEXTS = ['', 'ab']

const same = (text) => text
const letter = (text) => html`<li title=${text}>${text}</li>`

customElements.define(
  'x-label',
  class extends LitElement {
    static properties = { text: {} }
    render() {
      return html`<b>(${`${this.text}.`})</b>`
    }
  },
)

customElements.define(
  'x-page',
  class extends LitElement {
    static properties = { content: {} }
    render() {
      return this.content
    }
  },
)

customElements.define(
  'x-user',
  class extends LitElement {
    static properties = { uid: {} }
    render() {
      return html`<b>${observe(fromProperty(this, 'uid').pipe(map((uid) => `#${uid}`)))}</b>`
    }
  },
)

export const pages = {
  text: (select) => html`<p>${observe(select(same))}</p>`,
  root: (select) => observe(select(same)),
  attributes: (select) =>
    html`<p
      title=${observe(select((text) => text || nothing))}
      lang="a ${observe(select(same))} b ${observe(select((text) => text.length))}"
      class=${observe(select((text) => classMap({ [`is-${text}`]: true })))}
      ?hidden=${observe(select(same))}
    ></p>`,
  property: (select) => html`<input .value=${observe(select(same))} />`,
  template: (select) =>
    html`<div>${observe(select((text) => html`<p title=${text}>${text}<input .value=${text} /></p>`))}</div>`,
  branches: (select) => html`<div>${observe(select((text) => text && letter(text)))}</div>`,
  array: (select) =>
    html`<ul>
      ${observe(select((text) => [...text].map(letter)))}
    </ul>`,
  repeat: (select) =>
    html`<ul>
      ${observe(select((text) => repeat(text, same, letter)))}
    </ul>`,
  'repeat items': (select) => html`<p>${repeat([1, 2], () => guard(0, () => observe(select(same))))}</p>`,
  nested(select) {
    const inner = select(same)
    return html`<div>${observe(createState(html`<p>${observe(inner)}</p>`))}</div>`
  },
  element: (select) =>
    html`<x-page .content=${html`<p title=${observe(select(same))}>${observe(select(same))}</p>`}></x-page>`,
}

/** The browser cannot learn from the markup what these held, so it must hold what the server did. */
export const trustingPages = {
  generator: (select) =>
    html`<ul>
      ${observe(select((text) => mapItems(text, letter)))}
    </ul>`,
  'element property': (select) => html`<x-label .text=${observe(select(same))}></x-label>`,
}

export const others = {
  // prettier-ignore
  waiting: (source$ = new Subject()) =>
    html`<p title=${observe(source$, 'none')}>${observe(source$, html`<i>Loading</i>`)}${observe(source$)}</p>`,
  listener: (listener$ = createState(() => {})) => html`<button @click=${observe(listener$)}></button>`,
  user: () => html`<x-user uid="7"></x-user>`,
}
