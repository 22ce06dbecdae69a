import { createState } from '@rx-facade/js'
import { devtools } from '@rx-facade/js/devtools'
import { persist } from '@rx-facade/js/persist'
import { merge } from 'rxjs'
import { installPanel } from '../../support/redux-panel'

export const panel = location.pathname === '/with-extension' ? installPanel() : undefined

const cart = createState({ items: new Set() })
const add = ({ items }) => ({ items: new Set([...items, `item${items.size + 1}`]) })
document.querySelector('button').onclick = () => cart.update(add)
cart.subscribe(({ items }) => (document.querySelector('output').textContent = [...items].join()))
merge(persist(cart, { key: 'cart' }), devtools({ cart })).subscribe()
