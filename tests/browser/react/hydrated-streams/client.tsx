import { hydrateRoot } from 'react-dom/client'
import { App } from './app'

export { count, news } from './app'
export const mismatches = []
export let release
let pending = new Promise((resolve) => (release = resolve)).then(() => (pending = undefined))

function suspend() {
  if (pending) throw pending
}

export function hydrate() {
  hydrateRoot(document.getElementById('root'), <App suspend={suspend} />, {
    onRecoverableError: (error) => mismatches.push(error.message),
  })
}
