import '@rx-facade/example-stencil/stencil-invoices'
import { mountInvoices } from './mount'

mountInvoices('/invoices/stencil', (main, app) =>
  main.append(Object.assign(document.createElement('stencil-invoices'), { app })),
)
