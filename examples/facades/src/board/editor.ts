import {
  connect,
  createEvent,
  createVoidEvent,
  defineFacade,
  effect,
  skipUndefined,
  type FacadeOf,
} from '@rx-facade/js'
import { filter, map } from 'rxjs'
import type { Api, Edit } from './api'
import { isConfirmed, keyOf, STATUSES, type IssueId, type Issues } from './issue'
import type { Attempt, Notices } from './notices'
import type { Outbox } from './outbox'

interface Deps {
  api: Api
  issues: Issues
  outbox: Outbox
  notices: Notices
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

function moveStatus(draft: Draft, steps: number): Draft {
  const index = STATUSES.findIndex((status) => status === draft.value) + steps
  return { ...draft, value: STATUSES[Math.max(0, Math.min(index, STATUSES.length - 1))] ?? draft.value }
}

function attemptOf({ id, field, value }: Draft): Attempt {
  const key = keyOf(id)
  const subject = `${field} ${id}`
  if (field === 'status')
    return { subject, action: `The new status of ${key}`, refusal: `${key} kept its status.` }
  // The title is quoted, so that the typing is not lost.
  return {
    subject,
    action: `Renaming ${key} to “${value}”`,
    refusal: `${key} was not renamed to “${value}”.`,
  }
}

/** Edits one field in place. A saved edit shows at once, and is taken back if the server refuses it. */
export const editorFacade = defineFacade({
  name: 'editor',
  initial: (): { draft?: Draft } => ({}),
  setup({ state, run }, { api, issues, outbox, notices }: Deps) {
    const begun = createEvent<{ id: IssueId; field: Field }>()
    const typed = createEvent<string>()
    const moved = createEvent<number>()
    const saved = createVoidEvent()
    const cancelled = createVoidEvent()

    function takeDraft(): Draft | undefined {
      const { draft } = state.get()
      state.reset()
      return draft?.value.trim() ? draft : undefined
    }

    // A retry may look like no change, because the live feed has already brought the unconfirmed value.
    const needsSending = (draft: Draft) =>
      draft.value !== draft.original || notices.isUnconfirmed(attemptOf(draft))

    function send(draft: Draft) {
      const edit = editOf(draft)
      const request$ = outbox.send(draft.id, api.edit(draft.id, edit))
      return notices.report(attemptOf(draft), issues.optimistic(draft.id, edit, request$))
    }

    run(
      connect(state, begun.$, (_, { id, field }) => {
        const value = issues.row(id).get()?.[field]
        return value === undefined || !isConfirmed(id)
          ? null
          : { draft: { id, field, value, original: value } }
      }),
      connect(state, typed.$, ({ draft }, value) => draft && { draft: { ...draft, value } }),
      connect(state, moved.$, ({ draft }, steps) => draft && { draft: moveStatus(draft, steps) }),
      connect(state, cancelled.$, () => ({ draft: undefined })),
      saved.$.pipe(
        map(takeDraft),
        skipUndefined(),
        filter(needsSending),
        effect(send, { strategy: 'merge' }),
      ),
    )

    return {
      draft: state.select('draft'),
      begin: begun.handler,
      type: typed.handler,
      /** Moves through the statuses by a number of steps, or as far as it can. */
      move: moved.handler,
      save: saved.handler,
      cancel: cancelled.handler,
    }
  },
})
