import { renderToString } from 'react-dom/server'
import { App, cart } from './app'

const facade = cart.create({ deps: { services: () => [] }, initial: { user: 'ann', items: 1 } })
const markup = renderToString(<App facade={facade} />)
console.log(`<div id="root">${markup}</div><script>served = ${JSON.stringify(facade.state.get())}</script>`)
