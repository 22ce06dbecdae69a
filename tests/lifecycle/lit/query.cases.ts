import { connect, createEvent, defineFacade } from '@rx-facade/js'
import { observe } from '@rx-facade/js/lit'
import { query } from '@rx-facade/js/query'
import { QueryClient } from '@tanstack/query-core'
import { html } from 'lit'
import { expect, test } from '../../engines/cases'
import { nextTask } from '../streams'
import { change, show } from './view'

test("shows a facade's query, with one request for each key however often it renders", async () => {
  const client = new QueryClient()
  const requests = []
  const load = (id, signal) => new Promise((resolve) => requests.push({ id, signal, resolve }))
  const profile = defineFacade({
    name: 'profile',
    initial: () => ({ id: 1 }),
    setup({ state, run }) {
      const pick = createEvent()
      run(connect(state, 'id', pick.$))
      const options = state.select(({ id }) => ({
        queryKey: [id],
        queryFn: ({ signal }) => load(id, signal),
      }))
      return { pick: pick.handler, user: query(client, options) }
    },
  }).create()
  const stop = profile.start()

  const view = await show(() => html`${observe(profile.user.select(({ data }) => data ?? 'Loading'))}`)
  expect(await change(view, { other: 1 })).toBe('Loading')
  requests[0].resolve('Ada')
  await expect.poll(() => view.text).toBe('Ada')
  profile.pick(2)
  expect(await change(view, { other: 2 })).toBe('Loading')
  view.remove()
  await nextTask()
  expect(requests.map(({ id, signal }) => `${id} ${signal.aborted}`)).toEqual(['1 false', '2 true'])
  stop()
  client.clear()
})
