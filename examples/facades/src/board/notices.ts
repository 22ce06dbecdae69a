import { defineFacade, type FacadeOf } from '@rx-facade/js'
import { catchError, EMPTY, tap, type Observable } from 'rxjs'
import { explain, isRefusal } from './api'

/** A write, in the user's words. */
export interface Attempt {
  /** A retry has the same subject, so its outcome replaces the earlier notice. */
  subject: string
  /** Goes before "could not be confirmed". */
  action: string
  refusal: string
}

export interface Notice {
  subject: string
  text: string
  isUnconfirmed?: boolean
}

export type Notices = FacadeOf<typeof noticesFacade>

/** Without a refusal, nobody knows whether the server took the write. */
function noticeOf({ subject, action, refusal }: Attempt, error: unknown): Notice {
  if (isRefusal(error)) return { subject, text: `${refusal} ${explain(error)}` }
  const text = `${action} could not be confirmed. ${explain(error)} It is safe to try again.`
  return { subject, text, isUnconfirmed: true }
}

/** The last three things that went wrong, newest first, each on its own subject. */
export const noticesFacade = defineFacade({
  name: 'notices',
  initial: (): { shown: Notice[] } => ({ shown: [] }),
  setup({ state }) {
    const others = (subject: string) => state.get().shown.filter((notice) => notice.subject !== subject)
    const show = (notice: Notice) => state.update({ shown: [notice, ...others(notice.subject)].slice(0, 3) })
    const failed = (attempt: Attempt, error: unknown) => show(noticeOf(attempt, error))
    const succeeded = ({ subject }: Attempt) => state.update({ shown: others(subject) })

    return {
      texts: state.select('shown').select((shown) => shown.map(({ text }) => text)),
      isUnconfirmed: ({ subject }: Attempt) =>
        state.get().shown.some((notice) => notice.subject === subject && notice.isUnconfirmed),
      failed,
      succeeded,
      /** Runs a write, and turns its failure into a notice. */
      report: <T>(attempt: Attempt, write$: Observable<T>) =>
        write$.pipe(
          tap({ complete: () => succeeded(attempt), error: (error) => failed(attempt, error) }),
          catchError(() => EMPTY),
        ),
      dismiss: () => state.reset(),
    }
  },
})
