// One mistake for each package, and for each subpath entry that warns by itself. Then a sign of life.
import { createState } from '@rx-facade/js'
import { createHistory } from '@rx-facade/js/history'
import { persist } from '@rx-facade/js/persist'
import { useSubscribe } from '@rx-facade/react'
import { vStream } from '@rx-facade/vue'
import { createElement, StrictMode, useEffect } from 'react'
import { createRoot } from 'react-dom/client'
import { createApp, h, withDirectives } from 'vue'
import './mistake.mjs'

const state = createState({ count: 0 }, { name: 'app' })
createHistory(state, { pick: [] })
persist(state, { key: 'app', pick: [] })

const place = () => document.body.appendChild(document.createElement('div'))
const modifiers = { prevent: true, enter: true }
createApp(() => withDirectives(h('input'), [[vStream, () => {}, 'keyup', modifiers]])).mount(place())

function View() {
  useSubscribe(state, 'render')
  useEffect(() => void (document.title = 'done'))
  return null
}
createRoot(place()).render(createElement(StrictMode, null, createElement(View)))
