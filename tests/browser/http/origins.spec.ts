import { expect } from '@playwright/test'
import { spellingsOf } from '../../support/http-replies'
import { test } from './setup'

const headers = { 'x-key': 'k' }
const redirectTo = (to) => ({ path: '/redirect', query: { to } })

test('no path takes the default headers to another origin', async ({ send, server, other }) => {
  for (const baseUrl of [undefined, '/', '/v1']) {
    for (const path of spellingsOf(other.url)) {
      const { error, body } = await send({ baseUrl, headers }, { path })
      expect(error?.message ?? body.headers.host).toMatch(
        new RegExp(`nothing was sent|^${new URL(server.url).host}$`),
      )
    }
  }
  expect([other.seen, other.preflights]).toEqual([[], []])
})

test('a redirect takes custom headers to another origin only when asked to', async ({
  send,
  server,
  other,
}) => {
  const away = redirectTo(`${other.url}/a`)
  expect((await send({ headers }, redirectTo('/a'))).body.headers).toMatchObject(headers)
  expect((await send({ headers }, away)).error.kind).toBe('network')
  expect([other.seen, other.preflights]).toEqual([[], []])
  expect((await send({ baseUrl: other.url, headers }, redirectTo(`${server.url}/a`))).error.kind).toBe(
    'network',
  )
  expect(
    (await send({ headers: { authorization: 'Bearer t' } }, away)).body.headers.authorization,
  ).toBeUndefined()
  expect((await send({ headers, redirect: 'follow' }, away)).body.headers).toMatchObject(headers)
})
