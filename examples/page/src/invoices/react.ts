import { InvoicesApp } from '@rx-facade/example-react/invoices'
import { createElement, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { mountInvoices } from './mount'

mountInvoices('/invoices/react', (main, app) =>
  createRoot(main).render(createElement(StrictMode, null, createElement(InvoicesApp, { app }))),
)
