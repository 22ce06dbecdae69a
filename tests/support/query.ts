import { focusManager, onlineManager, QueryClient } from '@tanstack/query-core'
import { Subscription } from 'rxjs'
import { serveApi } from './http-server'

/** Resolves once `isMet` holds. Jest's own timeout ends a wait in vain. */
export async function until(isMet) {
  while (!isMet()) await new Promise((resolve) => setTimeout(resolve, 1).unref())
}

/** Call once per test file. Gives each test a new client, and a loopback server that the test answers for. */
export function useQueryServer() {
  let api, running
  // In each URL, because a request of the test before may arrive late.
  let testNumber = 0
  const pathOf = (name) => `/hold?${name}&test=${testNumber}`
  const kit = {
    client: undefined,
    /** How many mounts of the client have yet to be undone. */
    mounts: 0,
    /** The names given to `load`, as it was called. */
    asked: [],

    /** Sends a request, which waits for `answer`. */
    async load(name, signal?) {
      kit.asked.push(name)
      const response = await fetch(api.url + pathOf(name), { signal })
      if (!response.ok) throw new Error(`${name}: ${response.status}`)
      return response.json()
    },

    /** The oldest open request of that name, once it has arrived. */
    async request(name) {
      const find = () =>
        api.seen.find(
          (call) => call.url === pathOf(name) && !call.response.writableEnded && !call.closedEarly,
        )
      await until(find)
      return find()
    },

    async answer(name, body, status = 200) {
      const { response } = await kit.request(name)
      response.writeHead(status).end(JSON.stringify(body))
    },

    /** Subscribes until `stop`, or the end of the test. */
    watch(state, listener?) {
      const values = []
      const subscription = state.subscribe((value) => {
        values.push(value)
        listener?.(value)
      })
      running.add(subscription)
      return { values, stop: () => subscription.unsubscribe() }
    },
  }

  beforeAll(async () => (api = await serveApi()))
  afterAll(() => api.close())

  beforeEach(() => {
    running = new Subscription()
    const client = new QueryClient()
    for (const [method, step] of Object.entries({ mount: 1, unmount: -1 })) {
      client[method] = () => {
        kit.mounts += step
        QueryClient.prototype[method].call(client)
      }
    }
    Object.assign(kit, { client, mounts: 0, asked: [] })
  })

  afterEach(() => {
    running.unsubscribe()
    kit.client.clear()
    testNumber++
    onlineManager.setOnline(true)
    focusManager.setFocused(undefined)
  })

  return kit
}
