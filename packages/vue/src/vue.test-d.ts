import { createState, createVoidEvent, defineFacade, type FacadeOf } from '@rx-facade/js'
import {
  fromDomEvent,
  fromWatch,
  provideFacade,
  RxFacade,
  useEvent,
  useFacade,
  useLocalFacade,
  useModel,
  useObservable,
  useSubscribe,
  useValue,
  type WatchChange,
} from '@rx-facade/vue'
import { expectTypeOf } from 'expect-type'
import { of, type Observable } from 'rxjs'
import { createApp, defineComponent, reactive, ref, useTemplateRef } from 'vue'

const state = createState({ text: '', count: 0 })

// Values
expectTypeOf(useValue(state.select('text')).value).toEqualTypeOf<string>()
expectTypeOf(useValue(() => state.select('count')).value).toEqualTypeOf<number>()
expectTypeOf(useValue(state, ({ count }) => count > 0).value).toEqualTypeOf<boolean>()
expectTypeOf(useObservable(of(1)).value).toEqualTypeOf<number | undefined>()
expectTypeOf(useObservable(of(1), 0).value).toEqualTypeOf<number>()
expectTypeOf(useObservable(of(1), null).value).toEqualTypeOf<number | null>()
// @ts-expect-error read-only
useValue(state.select('count')).value = 1
// @ts-expect-error read-only
useObservable(of(1), 0).value = 1
// @ts-expect-error not a state
useValue(of(1))

// Models
expectTypeOf(useModel(state.nest('text')).value).toEqualTypeOf<string>()
useModel(state.nest('text')).value = 'text'
useModel(state.select('count'), (count) => expectTypeOf(count).toEqualTypeOf<number>())
// @ts-expect-error the wrong type
useModel(state.nest('text')).value = 1
// @ts-expect-error a read-only state needs a handler
useModel(state.select('text'))

// Sources
expectTypeOf(useEvent((event: KeyboardEvent) => event.key).$).toEqualTypeOf<Observable<string>>()
useSubscribe(state, ({ count }) => expectTypeOf(count).toEqualTypeOf<number>())
expectTypeOf(fromWatch(ref(1))).toEqualTypeOf<Observable<number>>()
expectTypeOf(fromWatch([ref(1), () => state.get().text])).toEqualTypeOf<Observable<[number, string]>>()
expectTypeOf(fromWatch(reactive({ a: 1 }))).toEqualTypeOf<Observable<{ a: number }>>()
const field = useTemplateRef<HTMLInputElement>('field')
expectTypeOf(fromDomEvent(field, 'keydown')).toEqualTypeOf<Observable<KeyboardEvent>>()
expectTypeOf(fromDomEvent<CustomEvent<number>>(field, 'pick')).toEqualTypeOf<
  Observable<CustomEvent<number>>
>()

// Facades
const counter = defineFacade({
  name: 'counter',
  initial: () => ({ count: 0 }),
  setup: (_context, deps: { step: number }) => ({ step: deps.step, add: createVoidEvent().handler }),
})
type Counter = FacadeOf<typeof counter>
expectTypeOf(useFacade(counter)).toEqualTypeOf<Counter>()
expectTypeOf(useLocalFacade(counter, { deps: { step: 1 } })).toEqualTypeOf<Counter>()
expectTypeOf(provideFacade(counter.create({ deps: { step: 1 } }))).toEqualTypeOf<Counter>()
// @ts-expect-error deps are required
useLocalFacade(counter)
// @ts-expect-error a definition, not an instance
provideFacade(counter)

// The plugin
createApp({}).use(RxFacade)
defineComponent({
  props: { id: { type: String, required: true } },
  data: () => ({ step: 1 }),
  domStreams: ['plus$'],
  observableMethods: { save: 'save$' },
  subscriptions() {
    expectTypeOf(this.id).toEqualTypeOf<string>()
    const step$ = this.$watchAsObservable(() => this.step)
    expectTypeOf(step$).toEqualTypeOf<Observable<WatchChange<number>>>()
    return { step$ }
  },
  mounted() {
    expectTypeOf(this.$watchAsObservable<number>('step')).toEqualTypeOf<Observable<WatchChange<number>>>()
    expectTypeOf(this.$fromDOMEvent('input', 'keyup')).toEqualTypeOf<Observable<KeyboardEvent>>()
    expectTypeOf(this.$createObservableMethod<string>('send')).toEqualTypeOf<Observable<string>>()
    expectTypeOf(this.$eventToObservable('a')).toEqualTypeOf<Observable<{ name: string; msg: unknown }>>()
    expectTypeOf(this.$observables).toEqualTypeOf<Record<string, Observable<unknown>>>()
    this.$subscribeTo(of(1), (value) => expectTypeOf(value).toEqualTypeOf<number>())
    this.$watchAsObservable(function () {
      return this.step
    }).subscribe(({ newValue }) => expectTypeOf(newValue).toEqualTypeOf<number>())
  },
})
// @ts-expect-error not an Observable
defineComponent({ subscriptions: { count: 1 } })
// @ts-expect-error not a list of names
defineComponent({ domStreams: 'plus$' })
