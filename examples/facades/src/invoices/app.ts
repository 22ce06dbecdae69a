import { connect, defineFacade, derive, type FacadeOf } from '@rx-facade/js'
import { createRouter } from '@rx-facade/js/router'
import type { Api } from './api'
import { editorFacade } from './editor'
import type { Invoice } from './invoice'
import { listFacade } from './list'
import { routes } from './routes'

interface Deps {
  api: Api
  basePath: string
  /** Stands in for the address bar, in a test. */
  initialUrl?: string
}

export interface Link {
  label: string
  href: string
}

export type Page = keyof typeof TITLES
export type Invoices = FacadeOf<typeof invoicesFacade>

const TITLES = { starting: 'Loading…', list: 'Invoices', editor: 'New invoice', notFound: 'Page not found' }

/** The whole app: a router, the list and the editor. */
export const invoicesFacade = defineFacade({
  name: 'invoices',
  initial: () => ({ list: listFacade.initial(), editor: editorFacade.initial(), notice: '' }),
  setup({ state, run, mount }, { api, basePath, initialUrl }: Deps) {
    const router = createRouter({ routes, mode: 'history', basePath, initialUrl })
    const page = router.route.select('name')
    const list = mount('list', listFacade, { api, router })
    const editor = mount('editor', editorFacade, { api, onSent })

    function onSent({ number, customer }: Invoice): void {
      router.navigate('list')
      state.update({ notice: `Invoice ${number} was sent to ${customer}.` })
    }

    run(
      router.features$,
      connect(state, page, (_, name) => (name === 'list' ? {} : { notice: '' })),
    )

    return {
      list,
      editor,
      page,
      title: page.select((name) => TITLES[name]),
      notice: state.select('notice'),
      link: derive([page, editor.form.isDirty], (name, hasDraft): Link =>
        name === 'list'
          ? { label: hasDraft ? 'Continue draft' : 'New invoice', href: router.toUrl('editor') }
          : { label: 'All invoices', href: router.toUrl('list') },
      ),
    }
  },
})
