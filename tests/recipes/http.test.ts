import { createClient } from '@rx-facade/js/http'
import { mockTransport } from '@rx-facade/js/testing'
import { lastValueFrom } from 'rxjs'
import { bearer, logging } from '../../.generated/docs/http/interceptors'
import { probe } from '../../.generated/docs/http/pipeline'
import { failureOf, useServers } from '../support/http'
import { record } from '../support/observe'

jest.setTimeout(60_000)
const http = useServers()

it('sends the current token, and only to its own origin', async () => {
  const tokens = [undefined, 'one', 'two', 'three']
  const options = { interceptors: [bearer(() => tokens.shift())] }
  for (const path of ['/a', '/b', '/c']) await http.send({ path }, options)
  await expect(http.send({ path: http.other.url }, options)).rejects.toThrow('another origin')
  expect(http.server.seen.map(({ headers }) => headers.authorization)).toEqual([
    undefined,
    'Bearer one',
    'Bearer two',
  ])
  expect(http.other.seen).toEqual([])
})

it('logs how each request ended', async () => {
  const lines = []
  const options = { interceptors: [logging((line) => lines.push(line.replace(http.server.url, '')))] }
  await http.send({ path: '/a' }, options)
  await failureOf(http.send({ path: '/reply?status=404' }, options))
  await failureOf(http.send({ method: 'POST', path: '/drop' }, options))
  http.client(options).request({ path: '/hold' }).subscribe().unsubscribe()
  expect(lines).toEqual([
    'GET /a 200',
    'GET /reply?status=404 404',
    'POST /drop network',
    'GET /hold aborted',
  ])
})

describe('the pipeline', () => {
  afterEach(() => jest.useRealTimers())

  it('multiplies ticks, limits concurrency, stops, and reports once the last reply is in', () => {
    jest.useFakeTimers({ now: 0 })
    const sentAt = []
    const transport = mockTransport()
    transport.handle('GET', '/ping', () => ({ status: sentAt.push(Date.now()) === 2 ? 500 : 200, delay: 30 }))
    const reports = record(probe(createClient({ transport }), { copies: 3, concurrency: 2, enough: 4 }))
    jest.advanceTimersByTime(199)
    expect([sentAt, reports]).toEqual([[100, 100, 130], []])
    jest.advanceTimersByTime(31)
    expect([sentAt, reports]).toEqual([[100, 100, 130, 200, 200], [{ ok: 4, failed: 1 }]])
    expect([transport.calls.some(({ aborted }) => aborted), jest.getTimerCount()]).toEqual([false, 0])
  })

  it('counts every request that a real server saw', async () => {
    const report = await lastValueFrom(probe(http.client(), { everyMs: 1, concurrency: 1, enough: 7 }))
    expect([report, http.server.seen.length]).toEqual([{ ok: 7, failed: 0 }, 7])
  })
})
