import { renderToString } from 'react-dom/server'
import { App, count } from './app'

console.log(`<div id="root">${renderToString(<App />)}</div><script>started = ${count.started}</script>`)
