import {
  connect,
  createEvent,
  createVoidEvent,
  defineFacade,
  effect,
  skipUndefined,
  type FacadeOf,
} from '@rx-facade/js'
import { catchError, concat, EMPTY, finalize, map, Subject, type Observable } from 'rxjs'
import { explain, type Api, type Edit } from './api'
import { keyOf, STATUSES, type Issues } from './issue'

interface Deps {
  api: Api
  issues: Issues
  notify(text: string): void
}

export type Field = keyof Edit

/** It is kept apart from the issue, so that no live change can touch it. */
export interface Draft {
  id: number
  field: Field
  original: string
  value: string
}

export type Editor = FacadeOf<typeof editorFacade>

const editOf = ({ field, value }: Draft): Edit =>
  field === 'title' ? { title: value } : { status: STATUSES.find((status) => status === value) }

// A refused title is quoted, so that the typing is not lost.
const describeFailure = ({ id, field, value }: Draft): string =>
  field === 'title' ? `${keyOf(id)} was not renamed to “${value}”.` : `${keyOf(id)} kept its status.`

/** Edits one field in place. A saved edit shows at once, and is taken back if the server refuses it. */
export const editorFacade = defineFacade({
  name: 'editor',
  initial: (): { draft?: Draft } => ({}),
  setup({ state, run }, { api, issues, notify }: Deps) {
    const begun = createEvent<{ id: number; field: Field }>()
    const typed = createEvent<string>()
    const saved = createVoidEvent()
    const cancelled = createVoidEvent()
    const lastTurns = new Map<number, Observable<never>>()

    function takeChangedDraft(): Draft | undefined {
      const { draft } = state.get()
      state.reset()
      return draft?.value.trim() && draft.value !== draft.original ? draft : undefined
    }

    /** Holds a request back until the issue's earlier ones are over, so that the last edit wins. */
    function inTurn<T>(id: number, request$: Observable<T>): Observable<T> {
      const earlier$ = lastTurns.get(id) ?? EMPTY
      const turn$ = new Subject<never>()
      lastTurns.set(id, turn$)
      return concat(earlier$, request$).pipe(finalize(() => turn$.complete()))
    }

    function send(draft: Draft) {
      const edit = editOf(draft)
      const request$ = inTurn(draft.id, api.edit(draft.id, edit))
      return issues.optimistic(draft.id, { ...edit, isSaving: true }, request$).pipe(
        catchError((error) => {
          notify(`${describeFailure(draft)} ${explain(error)}`)
          return EMPTY
        }),
      )
    }

    run(
      connect(state, begun.$, (_, { id, field }) => {
        const value = issues.row(id).get()?.[field]
        return value === undefined ? null : { draft: { id, field, value, original: value } }
      }),
      connect(state, typed.$, ({ draft }, value) => draft && { draft: { ...draft, value } }),
      connect(state, cancelled.$, () => ({ draft: undefined })),
      saved.$.pipe(map(takeChangedDraft), skipUndefined(), effect(send, { strategy: 'merge' })),
    )

    return {
      draft: state.select('draft'),
      begin: begun.handler,
      type: typed.handler,
      save: saved.handler,
      cancel: cancelled.handler,
    }
  },
})
