import {
  connect,
  createEvent,
  createVoidEvent,
  defineFacade,
  skipUndefined,
  type FacadeOf,
} from '@rx-facade/js'
import type { HttpEvent } from '@rx-facade/js/http'
import { catchError, filter, map, merge, of, startWith, switchMap, takeUntil, tap } from 'rxjs'
import { explain, hasStatus, type Api, type User } from './api'
import { takeFile } from './dom-events'
import type { Session } from './session'
import { QUIET, type Status } from './status'

export interface UploadState {
  percent: number
  status: Status
}

export type Upload = FacadeOf<typeof uploadFacade>

// The server has the same limit, but a browser hears of that only when it has sent the whole file.
const MAX_MB = 5

const report = (tone: Status['tone'], text: string, percent = 0) => ({ percent, status: { tone, text } })

function progressOf(event: HttpEvent<User>, file: File): Partial<UploadState> {
  if (event.type === 'upload') return { percent: Math.floor((100 * event.loaded) / file.size) }
  return event.type === 'response' ? report('plain', `Saved ${file.name}.`, 100) : {}
}

/** Uploads the user's picture. It goes on while the user looks at other pages. */
export const uploadFacade = defineFacade({
  name: 'upload',
  initial: (): UploadState => ({ percent: 0, status: QUIET }),
  setup({ state, run }, { api, session }: { api: Api; session: Session }) {
    const chosen = createEvent(takeFile)
    const cancelled = createVoidEvent()

    const isIdle = state.select(({ status }) => status.tone !== 'busy')
    const loggedOut$ = session.user.pipe(filter((user) => !user))

    function upload(file: File) {
      const refuse = (reason: string) => of(report('error', `${file.name} was not saved. ${reason}`))
      if (file.size > MAX_MB * 1e6) return refuse(`The file is over ${MAX_MB} MB.`)
      return api.savePicture(file).pipe(
        tap({
          next: (event) => event.type === 'response' && session.setUser(event.body),
          error: (error) => hasStatus(error, 401) && session.setUser(null, explain(error)),
        }),
        map((event) => progressOf(event, file)),
        startWith(report('busy', `Uploading ${file.name}…`)),
        catchError((error) => refuse(explain(error))),
        takeUntil(merge(cancelled.$, loggedOut$)),
      )
    }

    run(
      connect(state, chosen.$.pipe(skipUndefined(), switchMap(upload))),
      connect(state, cancelled.$.pipe(filter(() => !isIdle.get())), () =>
        report('plain', 'Upload cancelled.'),
      ),
      loggedOut$.pipe(tap(state.reset)),
    )

    return {
      hint: `PNG or JPEG, up to ${MAX_MB} MB.`,
      percent: state.select('percent'),
      status: state.select('status'),
      isIdle,
      choose: chosen.handler,
      cancel: cancelled.handler,
    }
  },
})
