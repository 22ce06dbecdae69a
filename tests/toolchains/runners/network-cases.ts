// The default transport. Binary uploads are left out: a test DOM's own fetch spoils some.
import { createClient } from '@rx-facade/js/http'
import { firstValueFrom, lastValueFrom } from 'rxjs'
import { BYTES, bytesOf, TEXT } from './support'

const api = createClient({ baseUrl: process.env.ECHO_URL })

for (const method of ['request', 'events']) {
  const echo = async (body, options?) =>
    (await lastValueFrom(api[method]({ method: 'POST', path: '/', body, ...options }))).body

  it(`${method} sends and reads JSON, text and forms`, async () => {
    expect(await echo({ text: TEXT })).toEqual({ text: TEXT })
    expect(await echo(TEXT)).toBe(TEXT)
    expect(await echo(new URLSearchParams({ q: 'é' }))).toBe('q=%C3%A9')
  })

  it(`${method} reads bytes`, async () => {
    expect(await bytesOf(await echo(undefined, { method: 'GET', responseType: 'blob' }))).toEqual(BYTES)
  })
}

it('gives the status of a failure', async () => {
  await expect(firstValueFrom(api.request({ path: '/missing' }))).rejects.toMatchObject({ status: 404 })
})
