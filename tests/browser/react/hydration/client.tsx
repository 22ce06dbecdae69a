import { persist } from '@rx-facade/js/persist'
import { hydrateRoot } from 'react-dom/client'
import { App, cart } from './app'

export const mismatches = []
export let release
let pending = new Promise((resolve) => (release = resolve)).then(() => (pending = undefined))

function suspend() {
  if (pending) throw pending
}

export function hydrate({ startFirst = false, initial = window.served } = {}) {
  const facade = cart.create({ deps: { services: (state) => [persist(state, { key: 'cart' })] }, initial })
  if (startFirst) facade.start()
  hydrateRoot(document.getElementById('root'), <App facade={facade} suspend={suspend} />, {
    onRecoverableError: (error) => mismatches.push(error.message),
  })
}
