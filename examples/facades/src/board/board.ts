import { connect, createEvent, createVoidEvent, defineFacade, derive, type FacadeOf } from '@rx-facade/js'
import { collection, entities, type Entities } from '@rx-facade/js/entities'
import { QueryClient } from '@tanstack/query-core'
import type { Api } from './api'
import { commentsFacade } from './comments'
import { editorFacade } from './editor'
import { feedFacade } from './feed'
import { isStale, type Issue } from './issue'
import { listFacade } from './list'
import { noticesFacade } from './notices'
import { outboxFacade } from './outbox'

interface Deps {
  api: Api
  queryClient?: QueryClient
}

interface BoardState {
  issues: Entities<Issue>
  /** The issue in the detail pane. */
  openId?: number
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
    comments: commentsFacade.initial(),
  }),
  setup({ state, run, mount }, { api, queryClient = new QueryClient() }: Deps) {
    const opened = createEvent<number>()
    const closed = createVoidEvent()

    const issues = collection(state.nest('issues'), { isStale })
    const openId = state.select('openId')
    const notices = mount('notices', noticesFacade)
    const outbox = mount('outbox', outboxFacade)
    const feed = mount('feed', feedFacade, { api, issues, notices })
    const list = mount('list', listFacade, { issues })
    const editor = mount('editor', editorFacade, { api, issues, outbox, notices })
    const comments = mount('comments', commentsFacade, { api, queryClient, issues, issueId: openId, notices })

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
      comments,
      phase,
      openId,
      notices,
      /** Leaving the page now could lose a write. */
      isSaving: derive([outbox.isBusy, comments.isBusy], (...busy) => busy.includes(true)),
      issue: issues.row,
      open: opened.handler,
      close: closed.handler,
    }
  },
})
