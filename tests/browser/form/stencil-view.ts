import { defineCustomElements } from 'stencil-build/lazy/esm/loader.js'

export function mount(app, place) {
  place.append(Object.assign(document.createElement('order-form'), { app }))
  defineCustomElements()
}
