// Prints what a subscriber hears of event -> feature -> state. Argument: "import" or "require".
import { loaders } from './load.mjs'

const { connect, createEvent, createScope, createState } = await loaders[process.argv[2]]('@rx-facade/js')
const state = createState({ total: 0 })
const typed = createEvent(Number)
const scope = createScope()
const heard = []
scope.subscribe(state.select('total'), (total) => heard.push(total))
scope.justSubscribe(connect(state, typed.$, ({ total }, amount) => ({ total: total + amount })))
typed.handler('2')
typed.handler('3')
scope.destroy()
typed.handler('4')
console.log(JSON.stringify({ heard, state: state.get() }))
