import * as z from 'zod'
import { readJson } from './messages.mjs'

const MAX_BYTES = 64_000
const MAX_INVOICES = 200
const MAX_LINE_CENTS = 1_000_000

const SAMPLES = [
  ['1008', 'Larkspur Ceramics', '2027-03-12', 184_000, false],
  ['1007', 'Harbour Light Ferries', '2027-03-01', 762_550, false],
  ['1006', 'Quince & Medlar Bakery', '2027-02-19', 39_900, true],
  ['1005', 'Tinderbox Games', '2027-02-10', 1_248_000, false],
  ['1004', 'Harbour Light Ferries', '2027-01-29', 295_000, true],
  ['1003', 'Blue Heron Optics', '2027-01-22', 96_075, true],
  ['1002', 'Mossgate Timber', '2027-01-15', 510_000, false],
  ['1001', 'Larkspur Ceramics', '2027-01-08', 67_520, true],
].map(([number, customer, due, cents, isPaid]) => ({ number, customer, due, cents, isPaid }))

const text = (maxLength) => z.string().trim().min(1).max(maxLength)
const centsOf = ({ quantity, price }) => Math.round(quantity * price * 100)

/** The invoice editor's part of the API. Two of its rules are unknown to the form: numbers are unique, and a line has a limit. */
export function createInvoices() {
  let invoices = SAMPLES

  const isFree = (number) => !invoices.some((invoice) => invoice.number === number)
  const line = z
    .object({ text: text(100), quantity: z.int().min(1), price: z.number().min(0).multipleOf(0.01) })
    .refine((line) => centsOf(line) <= MAX_LINE_CENTS, { path: ['price'], error: 'At most €10,000 a line.' })
  const schema = z.object({
    customer: text(100),
    number: text(20).refine(isFree, 'This number is taken.'),
    due: z.iso.date(),
    lines: z.array(line).min(1),
  })

  async function create(request) {
    const { data, error } = schema.safeParse(await readJson(request, MAX_BYTES))
    if (error) {
      return { status: 422, body: { issues: error.issues.map(({ path, message }) => ({ path, message })) } }
    }
    const { lines, ...details } = data
    const invoice = { ...details, cents: lines.reduce((sum, line) => sum + centsOf(line), 0), isPaid: false }
    invoices = [invoice, ...invoices].slice(0, MAX_INVOICES)
    return { status: 201, body: invoice }
  }

  return { routes: [[/^\/api\/invoices$/, { GET: () => ({ body: invoices }), POST: create }]] }
}
