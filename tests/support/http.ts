import { createClient } from '@rx-facade/js/http'
import { firstValueFrom } from 'rxjs'
import { serveApi } from './http-server'
import { nextTask } from './observe'

/** Call once per Jest file. Each test gets a fresh `server`, and an `other` one on another origin. */
export function useServers() {
  const servers = {
    server: undefined,
    other: undefined,
    client: (options?) => createClient({ baseUrl: servers.server.url, ...options }),
    send: (request, options?) => firstValueFrom(servers.client(options).request(request)),
    bodyOf: async (request, options?) => (await servers.send(request, options)).body,
  }
  beforeEach(async () => {
    servers.server = await serveApi()
    servers.other = await serveApi()
  })
  afterEach(() => Promise.all([servers.server.close(), servers.other.close()]))
  return servers
}

/** Resolves with the condition's first truthy result. */
export async function until(condition) {
  const giveUpAt = performance.now() + 30_000
  while (!condition()) {
    if (performance.now() > giveUpAt) throw new Error(`Never true: ${condition}`)
    await nextTask()
  }
  return condition()
}

/** The error of a promise that must reject. */
export const failureOf = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`Expected a failure, got ${JSON.stringify(value)}`)),
    (error) => error,
  )
