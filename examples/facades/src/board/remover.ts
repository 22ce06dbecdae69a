import { createEvent, defineFacade, effect } from '@rx-facade/js'
import { filter } from 'rxjs'
import type { Api } from './api'
import { isConfirmed, keyOf, type IssueId, type Issues } from './issue'
import type { Attempt, Notices } from './notices'
import type { Outbox } from './outbox'

interface Deps {
  api: Api
  issues: Issues
  outbox: Outbox
  notices: Notices
  /** Whatever points at the issue must let go of it. */
  leave(id: IssueId): void
}

const attemptOn = (id: number): Attempt => ({
  subject: `delete ${id}`,
  action: `Deleting ${keyOf(id)}`,
  refusal: `${keyOf(id)} was not deleted.`,
})

/** Deletes an issue. It goes at once, and comes back if the server refuses. */
export const removerFacade = defineFacade({
  name: 'remover',
  initial: () => ({}),
  setup({ run }, { api, issues, outbox, notices, leave }: Deps) {
    const removed = createEvent<IssueId | undefined>()

    function remove(id: number) {
      leave(id)
      const write$ = issues.optimistic((list) => list.remove(id), outbox.send(id, api.remove(id)))
      return notices.report(attemptOn(id), write$)
    }

    run(removed.$.pipe(filter(isConfirmed), effect(remove, { strategy: 'merge' })))

    return { remove: removed.handler }
  },
})
