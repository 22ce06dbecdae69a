import { expect } from '@playwright/test'
import { once } from 'node:events'
import { request as send } from 'node:http'
import { json } from 'node:stream/consumers'
import { test } from './app'
import { picture } from './picture'

const DEMO = { name: 'demo', password: 'demo' }
const AS_JSON = { 'content-type': 'application/json' }

const refusal = async (reply) => [(await reply).status(), (await (await reply).json()).message]

test('the API refuses bad input, and says why', async ({ request }) => {
  const logIn = (data, headers = AS_JSON) => refusal(request.post('/api/session', { data, headers }))
  expect(await logIn(Buffer.from('{"name'))).toEqual([400, 'The body is not valid JSON.'])
  expect(await logIn(Buffer.from('null'))).toEqual([400, 'Enter a name and a password.'])
  expect(await logIn({ name: ['demo'], password: 'demo' })).toEqual([400, 'Enter a name and a password.'])
  expect(await logIn({ ...DEMO, name: 'x'.repeat(3000) })).toEqual([413, 'The form is over 2048 bytes.'])
  expect(await logIn(DEMO, { 'content-type': 'text/plain' })).toEqual([
    415,
    'Send the body as application/json.',
  ])
  expect(await refusal(request.put('/api/elements'))).toEqual([405, 'This address takes only GET.'])
  expect(await refusal(request.get('/api/%'))).toEqual([404, 'The API has nothing at this address.'])
  expect(await refusal(request.get('/api/picture'))).toEqual([401, 'You are not logged in any more.'])
})

test('the API refuses an oversized picture before its end, and keeps the last', async ({
  request,
  server,
}) => {
  const session = await request.post('/api/session', { data: DEMO })
  const [cookie] = session.headers()['set-cookie'].split(';')
  const { buffer } = picture(5e6)
  expect((await request.put('/api/picture', { data: buffer })).status()).toBe(200)

  const announced = { headers: { cookie, 'content-length': 5e6 + 1 }, sent: 100 }
  const chunked = { headers: { cookie }, sent: 5e6 + 1 }
  for (const { headers, sent } of [announced, chunked]) {
    const upload = send(`${server.url}/api/picture`, { method: 'PUT', headers })
    upload.write(picture(sent).buffer)
    const [response] = await once(upload, 'response')
    expect([response.statusCode, await json(response)]).toEqual([413, { message: 'The file is over 5 MB.' }])
    upload.destroy()
  }
  expect(buffer.equals(await (await request.get('/api/picture')).body())).toBe(true)
})
