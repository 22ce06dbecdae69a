import { connect, createEvent, createVoidEvent, defineFacade, derive, type FacadeOf } from '@rx-facade/js'
import { collection, entities, type Entities } from '@rx-facade/js/entities'
import { QueryClient } from '@tanstack/query-core'
import type { Api } from './api'
import { commentsFacade } from './comments'
import { composerFacade } from './composer'
import { editorFacade } from './editor'
import { feedFacade } from './feed'
import { isStale, type Issue, type IssueId } from './issue'
import { listFacade } from './list'
import { noticesFacade } from './notices'
import { outboxFacade } from './outbox'
import { removerFacade } from './remover'

interface Deps {
  api: Api
  queryClient?: QueryClient
}

interface BoardState {
  issues: Entities<Issue>
  /** The issue in the detail pane. */
  openId?: IssueId
}

export type Phase = 'loading' | 'failed' | 'empty' | 'ready'
export type Board = FacadeOf<typeof boardFacade>

const ownState = (): BoardState => ({ issues: entities<Issue>() })

/** The whole board: one collection of issues, and a child facade for each job. */
export const boardFacade = defineFacade({
  name: 'board',
  initial: () => ({
    ...ownState(),
    notices: noticesFacade.initial(),
    outbox: outboxFacade.initial(),
    feed: feedFacade.initial(),
    list: listFacade.initial(),
    editor: editorFacade.initial(),
    composer: composerFacade.initial(),
    remover: removerFacade.initial(),
    comments: commentsFacade.initial(),
  }),
  setup({ state, run, mount }, { api, queryClient = new QueryClient() }: Deps) {
    const opened = createEvent<IssueId>()
    const closed = createVoidEvent()

    const issues = collection(state.nest('issues'), { isStale })
    const openId = state.select('openId')
    const notices = mount('notices', noticesFacade)
    const outbox = mount('outbox', outboxFacade)
    const list = mount('list', listFacade, { issues })
    const writing = { api, issues, outbox, notices }
    const editor = mount('editor', editorFacade, writing)
    const composer = mount('composer', composerFacade, { ...writing, select: list.select, follow })
    const remover = mount('remover', removerFacade, { ...writing, leave })
    const feed = mount('feed', feedFacade, { api, issues, notices, confirm: composer.confirm })
    const comments = mount('comments', commentsFacade, { api, queryClient, issues, issueId: openId, notices })

    function follow(draftId: string, id?: IssueId): void {
      if (openId.get() === draftId) state.update({ openId: id })
      if (list.selectedId.get() === draftId) list.select(id)
    }

    function leave(id: IssueId): void {
      if (openId.get() === id) closed.handler()
      list.leave(id)
    }

    run(
      connect(state, 'openId', opened.$),
      connect(state, closed.$, () => ({ openId: undefined })),
      // An open pane follows the selection.
      connect(state, list.selectedId, ({ openId }, id) => (openId && id ? { openId: id } : null)),
    )

    const phase = derive([feed.state, list.ids], ({ cursor, connection }, ids): Phase => {
      if (cursor) return ids.length ? 'ready' : 'empty'
      return connection === 'lost' ? 'failed' : 'loading'
    })

    return {
      feed,
      list,
      editor,
      composer,
      comments,
      phase,
      openId,
      notices,
      /** Leaving the page now could lose a write. */
      isSaving: derive([outbox.isBusy, comments.isBusy], (...busy) => busy.includes(true)),
      issue: issues.row,
      isPending: issues.isPending,
      remove: remover.remove,
      open: opened.handler,
      close: closed.handler,
    }
  },
})
