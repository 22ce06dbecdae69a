import { createEvent, defineFacade, effect, type FacadeOf } from '@rx-facade/js'
import { noop, Observable, tap } from 'rxjs'
import type { IssueId } from './issue'

export type Outbox = FacadeOf<typeof outboxFacade>

/** Sends the requests for one issue in order, so that the last edit wins. Other issues do not wait for them. */
export const outboxFacade = defineFacade({
  name: 'outbox',
  initial: () => ({ unanswered: 0 }),
  setup({ state, run }) {
    const queued = createEvent<{ id: IssueId; request$: Observable<unknown> }>()
    const count = (step: number) => state.update(({ unanswered }) => ({ unanswered: unanswered + step }))

    // The sender hears of an error, so it is not reported here too.
    run(queued.$.pipe(effect(({ request$ }) => request$, { key: ({ id }) => id, onError: noop })))

    return {
      isBusy: state.select(({ unanswered }) => unanswered > 0),
      /** Gives the request's reply or error, once it has had its turn. */
      send: <T>(id: IssueId, request$: Observable<T>) =>
        new Observable<T>((sender) => {
          count(1)
          queued.handler({ id, request$: request$.pipe(tap(sender)) })
          return () => count(-1)
        }),
    }
  },
})
