import '@rx-facade/example-lit/todos'
import { Todos as ReactTodos } from '@rx-facade/example-react/todos'
import '@rx-facade/example-stencil/stencil-todos'
import { Todos as VueTodos } from '@rx-facade/example-vue/todos'
import { createElement, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { createApp } from 'vue'

createRoot(document.querySelector('#react-root')!).render(
  createElement(StrictMode, null, createElement(ReactTodos)),
)
createApp(VueTodos).mount('#vue-root')
