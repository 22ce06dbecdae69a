import { defineFacade, type FacadeOf } from '@rx-facade/js'
import { createForm } from '@rx-facade/js/form'
import { createHistory } from '@rx-facade/js/history'
import { discard, persistJson } from '@rx-facade/js/persist'
import type { Api } from './api'
import {
  centsOf,
  draftSchema,
  formatCents,
  invoiceSchema,
  type Draft,
  type Invoice,
  type Line,
} from './invoice'

interface Deps {
  api: Api
  onSent(invoice: Invoice): void
}

export interface LineRow {
  id: string
  amount: string
}

export type Editor = FacadeOf<typeof editorFacade>

const key = 'invoice-draft'
const blankLine = (id: string): Line => ({ id, text: '', quantity: 1, price: null })

function swap(lines: Line[], from: number, to: number): Line[] {
  const [moved, other] = [lines[from], lines[to]]
  return moved && other ? Object.assign([...lines], { [to]: moved, [from]: other }) : lines
}

/** The state is the draft. The form, the undo history and the storage all work on it. */
export const editorFacade = defineFacade({
  name: 'editor',
  initial: (): Draft => ({ customer: '', number: '', due: '', lines: [blankLine('first')] }),
  setup({ state, run }, { api, onSent }: Deps) {
    const lines = state.nest('lines')
    const history = createHistory(state, { groupMs: 500 })
    const form = createForm(state, {
      validate: invoiceSchema,
      submit: api.send,
      onSuccess(invoice) {
        state.reset()
        history.clear()
        void discard({ key })
        onSent(invoice)
      },
    })
    run(form.features$, history.features$, persistJson(state, { key, parse: draftSchema }))

    return {
      form,
      history,
      rows: lines.select((all) =>
        all.map((line): LineRow => ({ id: line.id, amount: formatCents(centsOf(line)) })),
      ),
      total: lines.select((all) => formatCents(all.reduce((sum, line) => sum + centsOf(line), 0))),
      problem: form.error.select((error) => error && 'The server did not confirm the invoice. Try again.'),
      addLine: () => lines.update((all) => [...all, blankLine(crypto.randomUUID())]),
      removeLine: (index: number) => lines.update((all) => all.filter((_, at) => at !== index)),
      moveLine: (from: number, to: number) => lines.update((all) => swap(all, from, to)),
    }
  },
})
