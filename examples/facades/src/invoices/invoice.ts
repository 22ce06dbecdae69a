import * as z from 'zod'

/** What the form may hold while it is being filled in. An empty number input is null. */
export const draftSchema = z.object({
  customer: z.string(),
  number: z.string(),
  due: z.string(),
  lines: z.array(
    z.object({
      id: z.string(),
      text: z.string(),
      quantity: z.number().nullable(),
      price: z.number().nullable(),
    }),
  ),
})

const lineSchema = z.object({
  text: z.string().trim().min(1, 'Describe the work.').max(100, 'Use at most 100 characters.'),
  quantity: z.int('Enter a whole number.').min(1, 'Enter 1 or more.'),
  price: z.number('Enter a price.').min(0, 'Enter 0 or more.').multipleOf(0.01, 'Use whole cents.'),
})

/** What may be sent. */
export const invoiceSchema = z.object({
  customer: z.string().trim().min(1, 'Name the customer.').max(100, 'Use at most 100 characters.'),
  number: z.string().trim().min(1, 'Give the invoice a number.').max(20, 'Use at most 20 characters.'),
  due: z.iso.date('Choose a date.'),
  lines: z.array(lineSchema).min(1, 'Add at least one line.'),
})

export type Draft = z.infer<typeof draftSchema>
export type Line = Draft['lines'][number]
export type NewInvoice = z.infer<typeof invoiceSchema>

/** An invoice as the server lists it. */
export interface Invoice {
  number: string
  customer: string
  due: string
  cents: number
  isPaid: boolean
}

export const centsOf = ({ quantity, price }: Line): number => Math.round((quantity ?? 0) * (price ?? 0) * 100)

const euros = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' })

export const formatCents = (cents: number): string => euros.format(cents / 100)
