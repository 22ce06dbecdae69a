// Loads entries, and prints their exports and whatever loading started or added.
// Arguments: the loader, then the entries.
import { createHook } from 'node:async_hooks'
import { loaders } from './load.mjs'

const [way, ...entries] = process.argv.slice(2)
const load = loaders[way]
// What the peers do as they load is not ours to answer for.
for (const peer of ['rxjs', 'react', 'vue', 'lit', '@tanstack/query-core']) await load(peer)

const marks = () => [...Reflect.ownKeys(globalThis), ...process.eventNames()].map(String)
const before = new Set(marks())
const started = []
const hook = createHook({
  init(_, type) {
    // Promises and file reads are the module loader's.
    if (!/^(PROMISE|FS|FILEHANDLE)/.test(type)) started.push(type)
  },
}).enable()
const exports = {}
for (const entry of entries) exports[entry] = Object.keys(await load(entry)).sort()
hook.disable()
const added = marks().filter((mark) => !before.has(mark))
console.log(JSON.stringify({ exports, started, added }))
