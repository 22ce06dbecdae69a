import { batch, createVoidEvent, defineFacade, effect, type FacadeOf } from '@rx-facade/js'
import { defer, merge, retry, tap, timer } from 'rxjs'
import { type Api, type FeedEvent } from './api'
import type { Issue, Issues } from './issue'
import type { Attempt, Notices } from './notices'

interface Deps {
  api: Api
  issues: Issues
  notices: Notices
  /** Puts an issue in the place of its draft, if that is shown, so that it never shows twice. */
  confirm(issue: Issue): void
}

export interface FeedState {
  connection: 'connecting' | 'live' | 'lost'
  /** Where the last event ended. Empty before the first. */
  cursor: string
  changeCount: number
  /** How the feed last came back: with this many missed changes, or with a snapshot. */
  recovery?: number | 'snapshot'
}

export type Feed = FacadeOf<typeof feedFacade>

const DROPPING: Attempt = {
  subject: 'connection',
  action: 'Dropping the connection',
  refusal: 'The connection was not dropped.',
}

/** Keeps the issues equal to the server's. Each connection resumes where the one before it ended. */
export const feedFacade = defineFacade({
  name: 'feed',
  initial: (): FeedState => ({ connection: 'connecting', cursor: '', changeCount: 0 }),
  setup({ state, run }, { api, issues, notices, confirm }: Deps) {
    const dropped = createVoidEvent()
    const retried = createVoidEvent()

    function apply({ cursor, snapshot, changes }: FeedEvent): void {
      const before = state.get()
      if (snapshot) issues.setAll(snapshot)
      for (const change of changes) {
        if ('saved' in change) {
          confirm(change.saved)
          issues.upsert(change.saved)
        } else issues.remove(change.removed)
      }
      if (before.connection === 'lost' && before.cursor) {
        state.update({ recovery: snapshot ? 'snapshot' : changes.length })
      }
      state.update({ connection: 'live', cursor, changeCount: before.changeCount + changes.length })
    }

    function waitToReconnect(_error: unknown, failures: number) {
      state.update({ connection: 'lost' })
      return merge(timer(Math.min(failures, 5) * 1000), retried.$)
    }

    run(
      defer(() => api.eventsAfter(state.get().cursor)).pipe(
        retry({ delay: waitToReconnect, resetOnSuccess: true }),
        tap((event) => batch(() => apply(event))),
      ),
      dropped.$.pipe(effect(() => notices.report(DROPPING, api.dropConnection()))),
    )

    return { drop: dropped.handler, retry: retried.handler }
  },
})
