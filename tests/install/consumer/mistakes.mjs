// Makes mistakes through import and require, and prints the first word of each warning.
// Arguments: the adapters' names.
import { loaders } from './load.mjs'

const [reactName, vueName] = process.argv.slice(2)
const cores = []
const results = {}

for (const [way, load] of Object.entries(loaders)) {
  const warned = (results[way] = [])
  console.warn = (message) => warned.push(message.split(' ')[1])
  const { createState } = await load('@rx-facade/js')
  const { collection, entities } = await load('@rx-facade/js/entities')
  const { createHistory } = await load('@rx-facade/js/history')
  const { persist } = await load('@rx-facade/js/persist')
  const { vStream } = await load(vueName)
  cores.push(createState, (await load(reactName)).createState)

  const state = createState({ rows: entities([{ id: 1 }]) })
  createHistory(state, { pick: [] })
  persist(state, { key: 'k', pick: [] })
  collection(state.nest('rows')).row(1).get().done = true
  state.get()
  const binding = { arg: way, modifiers: { once: true }, value() {} }
  vStream.beforeMount(new EventTarget(), binding, { dirs: [binding] })
  results[way] = warned.map((word) => word.replace(way, 'click'))
}
console.log(JSON.stringify({ isOneCore: new Set(cores).size === 1, ...results }))
