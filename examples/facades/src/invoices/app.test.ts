import { mockTransport } from '@rx-facade/js/testing'
import { createApi } from './api'
import { invoicesFacade } from './app'

const INVOICES = [
  { number: '3', customer: 'Mossgate Timber', due: '2027-03-01', cents: 150, isPaid: false },
  { number: '2', customer: 'Tinderbox Games', due: '2027-02-01', cents: 200, isPaid: false },
  { number: '1', customer: 'Mossgate Timber', due: '2027-01-01', cents: 300, isPaid: true },
]
const DETAILS = { customer: 'Larkspur Ceramics', number: '4', due: '2027-04-01' }
const LINES = [
  { id: 'a', text: ' Glaze ', quantity: 3, price: 0.1 },
  { id: 'b', text: 'Kiln', quantity: 1, price: 20_000 },
]

let stop: () => void
beforeEach(() => jest.useFakeTimers())
afterEach(() => {
  stop()
  jest.useRealTimers()
})

const settle = () => jest.advanceTimersByTimeAsync(0)

async function open(initialUrl: string, initial = {}) {
  const transport = mockTransport()
  transport.handle('GET', '/api/invoices', { body: INVOICES })
  const app = invoicesFacade.create({
    initial,
    deps: { api: createApi(transport), basePath: '/', initialUrl },
  })
  stop = app.start()
  await settle()
  return { ...app, transport }
}

const openDraft = () => open('/new', { editor: { ...DETAILS, lines: LINES } })

it('filters the list by the URL, with no DOM', async () => {
  const { list } = await open('/?search=moss&unpaid=true')
  expect(list.rows.get()).toEqual([{ ...INVOICES[0], total: '€1.50' }])
  list.form.field('unpaid').value.set(false)
  expect(list.summary.get()).toBe('2 invoices')
  expect(typeof document).toBe('undefined')
})

it('moves and removes lines, each as one step, and keeps the total', async () => {
  const { editor } = await openDraft()
  const ids = () => editor.rows.get().map(({ id }) => id)
  editor.moveLine(0, -1)
  editor.moveLine(1, 2)
  expect([ids(), editor.history.canUndo.get()]).toEqual([['a', 'b'], false])
  editor.moveLine(0, 1)
  editor.removeLine(0)
  expect([ids(), editor.total.get()]).toEqual([['a'], '€0.30'])
  editor.history.undo()
  expect([ids(), editor.total.get()]).toEqual([['b', 'a'], '€20,000.30'])
})

it('keeps a refusal with its line when that moves', async () => {
  const { editor, transport } = await openDraft()
  const issues = [{ path: ['lines', 1, 'price'], message: 'Too much.' }]
  transport.handle('POST', '/api/invoices', { status: 422, body: { issues } })
  editor.form.submit()
  await settle()
  editor.moveLine(1, 0)
  const errors = [0, 1].map((index) => editor.form.field('lines', index, 'price').error.get())
  expect(errors).toEqual(['Too much.', undefined])
  expect(editor.problem.get()).toBeUndefined()
})

it("sends the schema's output once, and then shows the list", async () => {
  const { editor, transport, page, notice } = await open('/new')
  transport.handle('POST', '/api/invoices', { status: 201, body: { ...DETAILS, cents: 30, isPaid: false } })
  for (const [name, value] of Object.entries({ ...DETAILS, lines: [LINES[0]] })) {
    editor.form.field(name).value.set(value)
  }
  editor.form.submit()
  editor.form.submit()
  await settle()
  expect(transport.calls.map(({ method, body }) => [method, body])).toEqual([
    ['POST', { ...DETAILS, lines: [{ text: 'Glaze', quantity: 3, price: 0.1 }] }],
    ['GET', undefined],
  ])
  expect([page.get(), notice.get()]).toEqual(['list', 'Invoice 4 was sent to Larkspur Ceramics.'])
  expect([editor.total.get(), editor.history.canUndo.get()]).toEqual(['€0.00', false])
})
