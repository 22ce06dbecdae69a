import type { List } from '@rx-facade/example-facades/invoices/list'
import { useValue } from '@rx-facade/react'

export function InvoiceList({ list }: { list: List }) {
  const { form, retry } = list
  const rows = useValue(list.rows)
  const canRetry = useValue(list.canRetry)

  return (
    <>
      <div className="filter" role="search">
        <label>
          Customer or number
          <input type="search" autoComplete="off" ref={form.field('search').ref} />
        </label>
        <label className="check">
          <input type="checkbox" ref={form.field('unpaid').ref} />
          Unpaid only
        </label>
      </div>
      <div className="summary">
        <p role="status">{useValue(list.summary)}</p>
        {canRetry && <button onClick={retry}>Try again</button>}
      </div>
      <ul className="invoices" aria-label="Invoices">
        {rows.map(({ number, customer, due, total, isPaid }) => (
          <li key={number}>
            <strong>{customer}</strong>
            <span className="details">
              No. {number}, due {due}
            </span>
            <span className={isPaid ? 'badge paid' : 'badge'}>{isPaid ? 'Paid' : 'Unpaid'}</span>
            <span className="amount">{total}</span>
          </li>
        ))}
      </ul>
    </>
  )
}
