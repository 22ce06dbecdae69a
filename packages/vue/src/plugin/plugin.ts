import { Subject } from 'rxjs'
import type { App } from 'vue'
import { streamEmits, vStream } from '../stream/directive'
import { creations } from './hooks'
import {
  $createObservableMethod,
  $eventToObservable,
  $fromDOMEvent,
  $subscribeTo,
  $watchAsObservable,
  type Vm,
} from './methods'
import { applyOptions, mergeSubscriptions } from './options'

/**
 * Gives Vue 3 what vue-rx gave Vue 2: `v-stream`, the `subscriptions`, `domStreams` and `observableMethods`
 * options, and instance methods such as `$watchAsObservable`. The composables do not need it.
 *
 * @example
 * createApp(App).use(RxFacade).mount('#app')
 */
export const RxFacade = {
  install(app: App): void {
    app.directive('stream', vStream)
    app.config.optionMergeStrategies.subscriptions = mergeSubscriptions
    Object.assign(app.config.globalProperties, {
      $createObservableMethod,
      $eventToObservable,
      $fromDOMEvent,
      $subscribeTo,
      $watchAsObservable,
    })
    app.mixin({
      beforeCreate(this: Vm) {
        creations.set(this.$, { ready$: new Subject(), created$: new Subject() })
        // The directive alone would wait for the component to render an element.
        if (this.$.vnode.dirs) streamEmits(this.$)
      },
      created(this: Vm) {
        const { ready$, created$ } = creations.get(this.$)!
        ready$.complete()
        applyOptions(this)
        creations.delete(this.$)
        created$.next()
      },
    })
  },
}
