import type { Invoices } from '@rx-facade/example-facades/invoices/app'
import { useJustSubscribe, useValue } from '@rx-facade/react'
import { InvoiceEditor } from './editor'
import { InvoiceList } from './list'

export function InvoicesApp({ app }: { app: Invoices }) {
  useJustSubscribe(app.features$)
  const page = useValue(app.page)
  const link = useValue(app.link)

  return (
    <>
      <div className="heading">
        <h1 tabIndex={-1}>{useValue(app.title)}</h1>
        <a href={link.href}>{link.label}</a>
      </div>
      <p className="notice" role="status">
        {useValue(app.notice)}
      </p>
      {page === 'list' && <InvoiceList list={app.list} />}
      {page === 'editor' && <InvoiceEditor editor={app.editor} />}
    </>
  )
}
