import { connect, createEvent, createVoidEvent, defineFacade, effect, type FacadeOf } from '@rx-facade/js'
import { filter, map, tap } from 'rxjs'
import { newDraftId, type Api } from './api'
import { issueFrom, type Issue, type IssueId, type Issues, type NewIssue } from './issue'
import type { Attempt, Notices } from './notices'
import type { Outbox } from './outbox'

interface Deps {
  api: Api
  issues: Issues
  outbox: Outbox
  notices: Notices
  select(id: IssueId): void
  /** Whatever points at a draft must now point at its issue, or at nothing if none was made. */
  follow(draftId: string, id?: IssueId): void
}

export type Composer = FacadeOf<typeof composerFacade>

const blank = (): NewIssue => ({ draftId: newDraftId(), title: '' })

const attemptOf = ({ draftId, title }: NewIssue): Attempt => ({
  subject: `create ${draftId}`,
  action: `Creating “${title}”`,
  refusal: `“${title}” was not created.`,
})

/** The form for a new issue. The issue shows at once under its draft's id, and then takes the server's. */
export const composerFacade = defineFacade({
  name: 'composer',
  initial: blank,
  setup({ state, run }, { api, issues, outbox, notices, select, follow }: Deps) {
    const typed = createEvent<string>()
    const submitted = createVoidEvent()

    function confirm(issue: Issue): void {
      if (!issue.draftId) return
      issues.replace(issue.draftId, issue)
      follow(issue.draftId, issue.id)
    }

    /** The notice quotes the title too, in case the form holds another by now. */
    function takeBack(draft: NewIssue): void {
      follow(draft.draftId)
      if (!state.get().title) state.set(draft)
    }

    function create(draft: NewIssue) {
      state.set(blank())
      select(draft.draftId)
      const write$ = issues.optimistic(
        (list) => list.insert(issueFrom(draft), 0),
        outbox.send(draft.draftId, api.create(draft)),
        (_list, issue) => confirm(issue),
      )
      return notices.report(attemptOf(draft), write$.pipe(tap({ error: () => takeBack(draft) })))
    }

    run(
      connect(state, 'title', typed.$),
      submitted.$.pipe(
        map(state.get),
        filter(({ title }) => title.trim() !== ''),
        effect(create, { strategy: 'merge' }),
      ),
    )

    return {
      title: state.select('title'),
      type: typed.handler,
      submit: submitted.handler,
      /** Puts an issue in its draft's place. The live feed calls this too, since it can be faster than the reply. */
      confirm,
    }
  },
})
