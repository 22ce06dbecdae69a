import { order } from './facade'

/** A control as a design system has them: its input is in a shadow root. */
class TextBox extends HTMLElement {
  input = this.attachShadow({ mode: 'open', delegatesFocus: true }).appendChild(
    document.createElement('input'),
  )

  get value() {
    return this.input.value
  }

  set value(value) {
    this.input.value = value
  }
}
customElements.define('text-box', TextBox)

const views = {
  Stencil: () => import('./stencil-view'),
  Lit: () => import('./lit-view'),
  React: () => import('./react-view'),
  Vue: () => import('./vue-view'),
}

/** The submits so far, which the test answers. */
export const requests = []
export const app = order.create({
  deps: (values) => new Promise((resolve, reject) => requests.push({ values, resolve, reject })),
})

export async function start(framework) {
  app.start()
  const { mount } = await views[framework]()
  mount(app, document.body.appendChild(document.createElement('main')))
}
