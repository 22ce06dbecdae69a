import { connect, createScope, createState, initComponentUtil, toState } from '@rx-facade/js'
import { observe } from '@rx-facade/js/lit'
import { useObservable as useInReact } from '@rx-facade/react'
import { useObservable as useInVue } from '@rx-facade/vue'
import { effectScope } from 'vue'

const componentUtil = initComponentUtil({ componentDestroyHandlerName: 'dispose' })

/** What each caller throws for the browser's own Observable. */
export function refusals() {
  const clicks = document.body.when('click')
  return [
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
