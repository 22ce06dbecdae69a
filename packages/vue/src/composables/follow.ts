import { getServerValue } from '@rx-facade/js'
import { isObservable, Subscription, type Observable } from 'rxjs'
import { computed, getCurrentInstance, shallowRef, toRaw, toValue, watch, type MaybeRefOrGetter } from 'vue'
import { isState } from '../../../js/src/shared/is-state'
import { refuseNativeObservable } from '../../../js/src/shared/native-observable'
import { serverRenderOf } from '../internals'
import { useHydrating } from '../lifetime/hydration'
import { useScope } from '../lifetime/scope'

/** Follows a source, or whichever source a ref or getter gives. Returns a reactive getter of its value. */
export function follow<T>(
  caller: string,
  input: MaybeRefOrGetter<Observable<T>>,
  stream?: { initial: T },
): () => T {
  const scope = useScope(caller)
  const hydrating = useHydrating()
  const source = computed(() => {
    // Raw, because `ref(state)` and `data()` put a deep proxy round the state itself.
    const source$ = toRaw(toValue(input))
    if (stream ? isObservable(source$) : isState(source$)) return source$
    refuseNativeObservable(source$, `${caller}()`)
    throw new TypeError(
      stream
        ? `${caller}() needs an Observable, such as a state or event.$.`
        : `${caller}() needs a state. For any other Observable, call useObservable(source$, initial).`,
    )
  })
  const current = (source$: Observable<T>): T => (isState(source$) ? source$.get() : stream!.initial)
  // Boxed, so that a value which is itself a ref stays as it is.
  const latest = shallowRef({ value: current(source.value) })

  const isServer = serverRenderOf(getCurrentInstance()?.appContext.app)

  let running: Subscription | undefined

  function start(source$: Observable<T>, isReplacement: boolean): void {
    const started = (running = new Subscription())
    if (isReplacement) latest.value = { value: current(source$) }
    // The client could not repeat a stream's value when it hydrates.
    if (isServer && !isState(source$)) return
    started.add(scope.subscribe(source$, (value) => running === started && (latest.value = { value })))
  }

  watch(
    source,
    (source$, previous$) => {
      const replaced = running
      // A state ends after the next has started, so that a new select() does not restart a source behind both.
      if (previous$ && !(isState(previous$) && isState(source$))) replaced?.unsubscribe()
      try {
        start(source$, !!previous$)
      } finally {
        replaced?.unsubscribe()
      }
    },
    { immediate: true, flush: 'sync' },
  )

  return () => {
    const { value } = latest.value
    if (!hydrating?.value) return value
    return isState(source.value) ? getServerValue(source.value, { subscribes: true }) : stream!.initial
  }
}
