import { mockTransport } from '@rx-facade/js/testing'
import { catalogueFacade } from './app'

const IRON = { number: 26, symbol: 'Fe', name: 'Iron', mass: 55.845, family: 'transition metal', note: '' }

beforeEach(() => jest.useFakeTimers())
afterEach(() => jest.useRealTimers())

it('searches after a pause, aborts a replaced search and caches answers, with no DOM', async () => {
  const transport = mockTransport()
  transport.handle('GET', '/api/session', { body: null })
  transport.handle('GET', '/api/elements?q=', { body: [] })
  transport.handle('GET', '/api/elements?q=ir', { body: [], delay: 5000 })
  transport.handle('GET', '/api/elements?q=iron', { body: [IRON], delay: 100 })
  const app = catalogueFacade.create({ deps: { basePath: '/shop', confirm: () => true, transport } })
  const stop = app.start()

  async function type(value: string, pauseMs: number) {
    app.search.type({ target: { value } })
    await jest.advanceTimersByTimeAsync(pauseMs)
  }

  await jest.advanceTimersByTimeAsync(0)
  await type('i', 100)
  await type('ir', 250)
  expect(app.search.status.get().text).toBe('Loading…')
  await type('iron', 350)
  expect(app.search.items.get()).toEqual([{ ...IRON, href: '/shop/elements/26' }])
  await type('', 250)
  await type('iron', 250)
  expect(app.search.status.get().text).toBe('1 element')

  const searches = transport.calls.filter(({ path }) => path === '/api/elements')
  expect(searches.map(({ query, aborted }) => [query.q, aborted])).toEqual([
    ['', false],
    ['ir', true],
    ['iron', false],
  ])
  expect(typeof document).toBe('undefined')
  stop()
})
