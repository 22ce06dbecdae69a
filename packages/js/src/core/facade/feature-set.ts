import { Observable, type Subscription } from 'rxjs'
import { noteFeatures, noteStart } from '../development/unstarted'
import { assertObservable } from '../errors/assert-observable'
import { startTogether } from '../events/start-up'
import { createScope, type Scope } from '../scope/create-scope'

interface Member {
  feature$: Observable<unknown>
  subscription?: Subscription
}

/** Features that run together while `features$` has a subscriber. */
export function createFeatureSet(): {
  features$: Observable<never>
  run: (...features$: Observable<unknown>[]) => () => void
} {
  const members = new Set<Member>()
  DEV: noteFeatures(members)
  let scope: Scope | undefined
  // Counted by hand, because `share` would add RxJS's Subject to the download.
  let subscribers = 0

  const start = (member: Member): void => {
    if (!members.has(member)) return
    member.subscription = scope?.subscribe(member.feature$)
    // It may have been removed by its own first value.
    if (!members.has(member)) member.subscription?.unsubscribe()
  }

  return {
    features$: new Observable<never>((subscriber) => {
      DEV: noteStart(members)
      const running = (scope ||= createScope())
      const isFirst = !subscribers++
      subscriber.add(() => {
        if (--subscribers) return
        scope = undefined
        running.destroy()
      })
      if (isFirst) startTogether([...members], start)
    }),

    run(...features$) {
      features$.forEach((feature$) => assertObservable(feature$, 'run()'))
      const added = features$.map((feature$): Member => ({ feature$ }))
      startTogether(added, (member) => {
        members.add(member)
        start(member)
      })
      return () => {
        for (const member of added) {
          members.delete(member)
          member.subscription?.unsubscribe()
        }
      }
    },
  }
}
