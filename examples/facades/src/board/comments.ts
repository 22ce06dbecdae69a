import {
  connect,
  createEvent,
  createVoidEvent,
  defineFacade,
  derive,
  withState,
  type FacadeOf,
  type ReadOnlyState,
} from '@rx-facade/js'
import { infiniteQuery, mutation } from '@rx-facade/js/query'
import type { InfiniteData, InfiniteQueryObserverResult, QueryClient } from '@tanstack/query-core'
import { filter, skip, switchMap, tap } from 'rxjs'
import { explain, isNotFound, newDraftId, type Api, type CommentPage } from './api'
import { isConfirmed, keyOf, type Issue, type IssueId, type Issues } from './issue'
import type { Attempt, Notices } from './notices'

interface Deps {
  api: Api
  queryClient: QueryClient
  issues: Issues
  issueId: ReadOnlyState<IssueId | undefined>
  notices: Notices
}

/** Both are by the issue's id. */
export interface CommentsState {
  drafts: Record<number, { draftId: string; text: string }>
  posting: Record<number, boolean>
}

export type Paging = 'loading' | 'failed' | 'none' | 'more' | 'complete'
export type Comments = FacadeOf<typeof commentsFacade>

function pagingOf(result: InfiniteQueryObserverResult<InfiniteData<CommentPage>>): Paging {
  if (result.isPending || result.isFetching) return 'loading'
  if (result.isError) return isNotFound(result.error) ? 'complete' : 'failed'
  if (result.hasNextPage) return 'more'
  return result.data.pages[0]?.comments.length ? 'complete' : 'none'
}

/** It changes whenever the issue's comments may have. */
const revisionOf = (issue?: Issue) => issue && `${issue.boot} ${issue.commentCount}`

const attemptOn = (id: number): Attempt => ({
  subject: `comment ${id}`,
  action: `Your comment on ${keyOf(id)}`,
  refusal: `Your comment on ${keyOf(id)} was not posted.`,
})

/** One issue's comments, a page at a time, and the form that adds one. Each issue keeps its own draft. */
export const commentsFacade = defineFacade({
  name: 'comments',
  initial: (): CommentsState => ({ drafts: {}, posting: {} }),
  setup({ state, run }, { api, queryClient, issues, issueId, notices }: Deps) {
    const typed = createEvent<string>()
    const submitted = createVoidEvent()
    const moreWanted = createVoidEvent()

    const drafts = state.nest('drafts')
    const posting = state.nest('posting')
    const id = issueId.select((id) => (isConfirmed(id) ? id : 0))
    const draft = derive([drafts, id], (drafts, id) => drafts[id])
    const isPosting = derive([posting, id], (posting, id) => posting[id] ?? false)
    // The newest page is reloaded down to where it ended, or a new comment would push the oldest one out.
    const endOfNewestPage = (id: number) =>
      queryClient.getQueryData<InfiniteData<CommentPage>>(['comments', id])?.pages[0]?.comments.at(-1)?.id
    const pages = infiniteQuery<CommentPage, number | null>(
      queryClient,
      id.select((id) => ({
        queryKey: ['comments', id],
        queryFn: ({ pageParam, signal }) =>
          api.comments(id, { before: pageParam, downTo: endOfNewestPage(id) }, signal),
        initialPageParam: null,
        getNextPageParam: ({ next }) => next,
        enabled: id > 0,
        retry: (failures, error) => failures < 1 && !isNotFound(error),
        // Offline, TanStack would otherwise wait without a word.
        networkMode: 'always',
        refetchOnReconnect: true,
      })),
    )
    const refresh = (id: number) => queryClient.invalidateQueries({ queryKey: ['comments', id] })
    const post = mutation(queryClient, {
      mutationFn: api.postComment,
      networkMode: 'always',
      onSuccess(_comment, { issueId, text }) {
        const current = drafts.get()[issueId]?.text ?? ''
        drafts.update({ [issueId]: { draftId: newDraftId(), text: current === text ? '' : current } })
        notices.succeeded(attemptOn(issueId))
        return refresh(issueId)
      },
      onError: (error, { issueId }) => notices.failed(attemptOn(issueId), error),
      onSettled: (_comment, _error, { issueId }) => posting.update({ [issueId]: false }),
    })

    run(
      connect(drafts, typed.$, (_, text) => ({
        [id.get()]: { draftId: draft.get()?.draftId ?? newDraftId(), text },
      })),
      id.pipe(
        switchMap((id) => issues.row(id).select(revisionOf).pipe(skip(1))),
        tap(() => refresh(id.get())),
      ),
      submitted.$.pipe(
        withState(id, draft, isPosting),
        tap(([, issueId, draft, isPosting]) => {
          if (!draft || isPosting) return
          posting.update({ [issueId]: true })
          post.mutate({ issueId, ...draft })
        }),
      ),
      moreWanted.$.pipe(
        withState(pages),
        filter(([, now]) => ['failed', 'more'].includes(pagingOf(now))),
        tap(([, now]) => (now.isRefetchError ? now.refetch() : now.fetchNextPage())),
      ),
    )

    return {
      draft: draft.select((draft) => draft?.text ?? ''),
      isPosting,
      /** A comment is being posted, on any issue. */
      isBusy: posting.select((posting) => Object.values(posting).includes(true)),
      items: pages.select('data').select((data) => data?.pages.flatMap((page) => page.comments) ?? []),
      paging: pages.select(pagingOf),
      problem: pages.select(({ error }) => (error ? explain(error) : '')),
      type: typed.handler,
      submit: submitted.handler,
      loadMore: moreWanted.handler,
    }
  },
})
