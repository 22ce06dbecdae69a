import { connect, createEvent, createVoidEvent, defineFacade, derive, type FacadeOf } from '@rx-facade/js'
import { collection, entities, type Entities } from '@rx-facade/js/entities'
import { QueryClient } from '@tanstack/query-core'
import type { Api } from './api'
import { commentsFacade } from './comments'
import { editorFacade } from './editor'
import { feedFacade } from './feed'
import { isStale, type Issue } from './issue'
import { listFacade } from './list'

interface Deps {
  api: Api
  queryClient?: QueryClient
}

interface BoardState {
  issues: Entities<Issue>
  /** The issue in the detail pane. */
  openId?: number
  notices: string[]
}

export type Phase = 'loading' | 'failed' | 'empty' | 'ready'
export type Board = FacadeOf<typeof boardFacade>

const ownState = (): BoardState => ({ issues: entities<Issue>(), notices: [] })

/** The whole board: one collection of issues, and a child facade for each job. */
export const boardFacade = defineFacade({
  name: 'board',
  initial: () => ({
    ...ownState(),
    feed: feedFacade.initial(),
    list: listFacade.initial(),
    editor: editorFacade.initial(),
    comments: commentsFacade.initial(),
  }),
  setup({ state, run, mount }, { api, queryClient = new QueryClient() }: Deps) {
    const opened = createEvent<number>()
    const closed = createVoidEvent()
    const notified = createEvent<string>()
    const dismissed = createVoidEvent()

    const issues = collection(state.nest('issues'), { isStale })
    const openId = state.select('openId')
    const notify = notified.handler
    const feed = mount('feed', feedFacade, { api, issues, notify })
    const list = mount('list', listFacade, { issues })
    const editor = mount('editor', editorFacade, { api, issues, notify })
    const comments = mount('comments', commentsFacade, { api, queryClient, issues, issueId: openId, notify })

    run(
      connect(state, 'openId', opened.$),
      connect(state, closed.$, () => ({ openId: undefined })),
      // An open pane follows the selection.
      connect(state, list.selectedId, ({ openId }, id) => (openId && id ? { openId: id } : null)),
      connect(state, notified.$, ({ notices }, text) => ({ notices: [...notices.slice(-2), text] })),
      connect(state, dismissed.$, () => ({ notices: [] })),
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
      notices: state.select('notices'),
      issue: issues.row,
      open: opened.handler,
      close: closed.handler,
      dismiss: dismissed.handler,
    }
  },
})
