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
import { explain, isNotFound, type Api, type CommentPage } from './api'
import { keyOf, type Issue, type Issues } from './issue'

interface Deps {
  api: Api
  queryClient: QueryClient
  issues: Issues
  issueId: ReadOnlyState<number | undefined>
  notify(text: string): void
}

/** Both are by the issue's id. */
export interface CommentsState {
  drafts: Record<number, string>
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

/** One issue's comments, a page at a time, and the form that adds one. Each issue keeps its own draft. */
export const commentsFacade = defineFacade({
  name: 'comments',
  initial: (): CommentsState => ({ drafts: {}, posting: {} }),
  setup({ state, run }, { api, queryClient, issues, issueId, notify }: Deps) {
    const typed = createEvent<string>()
    const submitted = createVoidEvent()
    const moreWanted = createVoidEvent()

    const drafts = state.nest('drafts')
    const posting = state.nest('posting')
    const id = issueId.select((id) => id ?? 0)
    const draft = derive([drafts, id], (drafts, id) => drafts[id] ?? '')
    const isPosting = derive([posting, id], (posting, id) => posting[id] ?? false)
    const pages = infiniteQuery<CommentPage, number | null>(
      queryClient,
      id.select((id) => ({
        queryKey: ['comments', id],
        queryFn: ({ pageParam, signal }) => api.comments(id, pageParam, signal),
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
      onSuccess(_comment, { id, text }) {
        if (drafts.get()[id] === text) drafts.update({ [id]: '' })
        return refresh(id)
      },
      onError: (error, { id }) => notify(`Your comment on ${keyOf(id)} was not posted. ${explain(error)}`),
      onSettled: (_comment, _error, { id }) => posting.update({ [id]: false }),
    })

    run(
      connect(drafts, typed.$, (_, text) => ({ [id.get()]: text })),
      id.pipe(
        switchMap((id) => issues.row(id).select(revisionOf).pipe(skip(1))),
        tap(() => refresh(id.get())),
      ),
      submitted.$.pipe(
        withState(id, draft, isPosting),
        filter(([, , , isPosting]) => !isPosting),
        tap(([, id, text]) => {
          posting.update({ [id]: true })
          post.mutate({ id, text })
        }),
      ),
      moreWanted.$.pipe(
        withState(pages),
        filter(([, now]) => ['failed', 'more'].includes(pagingOf(now))),
        tap(([, now]) => (now.isRefetchError ? now.refetch() : now.fetchNextPage())),
      ),
    )

    return {
      draft,
      isPosting,
      items: pages.select('data').select((data) => data?.pages.flatMap((page) => page.comments) ?? []),
      paging: pages.select(pagingOf),
      problem: pages.select(({ error }) => (error ? explain(error) : '')),
      type: typed.handler,
      submit: submitted.handler,
      loadMore: moreWanted.handler,
    }
  },
})
