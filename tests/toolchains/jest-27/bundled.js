// For old bundlers. Prints what came back from the storage.
import { createState } from '@rx-facade/js'
import { persist } from '@rx-facade/js/persist'
import { createRouter } from '@rx-facade/js/router'

const items = new Map()
const storage = { getItem: (key) => items.get(key), setItem: (key, text) => items.set(key, text) }
const router = createRouter({ routes: { home: '/' }, mode: 'memory' })
router.start()
const [first, second] = [createState(''), createState('')]
const saving = persist(first, { key: 'k', storage }).subscribe()
first.set(router.route.get().name)
saving.unsubscribe()
persist(second, { key: 'k', storage }).subscribe()
console.log(second.get(), router.route.constructor === first.constructor)
