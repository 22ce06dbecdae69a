import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url))

/** Where the pages are built to, and served from. */
export const SITE = join(EXAMPLES, 'page/dist')

/**
 * The pages, each an HTML file in examples/page. One that routes in history mode sets `fallback: true`, and
 * then answers every address under its path, which ends in a slash.
 */
export const PAGES = [
  { title: 'TodoMVC', path: '/', file: 'index.html' },
  {
    title: 'Catalogue in Stencil',
    path: '/catalogue/stencil/',
    file: 'catalogue-stencil.html',
    fallback: true,
  },
  { title: 'Catalogue in Lit', path: '/catalogue/lit/', file: 'catalogue-lit.html', fallback: true },
  { title: 'Issue board in Stencil', path: '/board/stencil/', file: 'board-stencil.html', fallback: true },
  { title: 'Issue board in Lit', path: '/board/lit/', file: 'board-lit.html', fallback: true },
  { title: 'Invoices in Stencil', path: '/invoices/stencil/', file: 'invoices-stencil.html', fallback: true },
  { title: 'Invoices in React', path: '/invoices/react/', file: 'invoices-react.html', fallback: true },
]
