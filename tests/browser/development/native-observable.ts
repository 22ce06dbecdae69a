import { connect, createScope, createState, effect, initComponentUtil, toState } from '@rx-facade/js'
import { observe } from '@rx-facade/js/lit'
import { provide } from '@rx-facade/js/stencil'
import { useObservable as useInReact } from '@rx-facade/react'
import { useObservable as useInVue } from '@rx-facade/vue'
import { of } from 'rxjs'
import { effectScope } from 'vue'

const componentUtil = initComponentUtil({ componentDestroyHandlerName: 'dispose' })

/** What each caller throws or reports for the browser's own Observable. */
export function refusals() {
  const clicks = document.body.when('click')
  let reported
  of(1)
    .pipe(effect(() => clicks, { onError: (error) => (reported = error) }))
    .subscribe()
  return [
    () => {
      throw reported
    },
    () => provide({ render() {} }, 'clicks', clicks),
    () => createScope().subscribe(clicks),
    () => componentUtil({}).bind({ click: clicks }),
    () => toState(clicks, undefined),
    () => connect(createState({}), 'click', clicks),
    () => observe(clicks),
    () => useInReact(clicks),
    () => effectScope().run(() => useInVue(clicks)),
  ].map((call) => {
    try {
      call()
    } catch (error) {
      return error.message
    }
  })
}
