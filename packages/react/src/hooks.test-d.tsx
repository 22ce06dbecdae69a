import { createVoidEvent, defineFacade } from '@rx-facade/js'
import {
  createState,
  FacadeProvider,
  Live,
  useEvent,
  useFacade,
  useFeatures,
  useJustSubscribe,
  useLocalFacade,
  useObservable,
  useStream,
  useSubscribe,
  useValue,
  useVoidEvent,
  type ReadOnlyState,
  type State,
} from '@rx-facade/react'
import { expectTypeOf } from 'expect-type'
import { useState, type FormEvent, type MouseEvent } from 'react'
import { of, type Observable } from 'rxjs'

interface Todos {
  todos: string[]
  text: string
}
const state: State<Todos> = createState<Todos>({ todos: [], text: '' })
const readOnly: ReadOnlyState<Todos> = state.readOnly()

export function WrittenForRxStateUtils() {
  const [todos, setTodos] = useState<string[]>([])
  const [text$, onInput] = useEvent<FormEvent<HTMLInputElement>, string>(
    (event) => event.currentTarget.value,
    { once: false },
  )
  const [id$, onId] = useEvent<number>()
  const [add$, onAdd] = useVoidEvent<MouseEvent>({ once: true })
  const [untyped$, onUntyped] = useVoidEvent()
  expectTypeOf(text$).toEqualTypeOf<Observable<string>>()
  expectTypeOf(id$).toEqualTypeOf<Observable<number>>()
  expectTypeOf(add$).toEqualTypeOf<Observable<void>>()
  useSubscribe(state.asObservable(), (value) => setTodos(value.todos))
  useSubscribe<string[]>(of(todos), setTodos)
  useSubscribe(text$, { next: (text) => expectTypeOf(text).toEqualTypeOf<string>(), complete: onUntyped })
  useJustSubscribe(text$, add$, untyped$)
  // @ts-expect-error The event carries numbers.
  onId('1')
  // @ts-expect-error The listener takes another type.
  useSubscribe(id$, (text: string) => text)
  // @ts-expect-error A feature has to be called first.
  useJustSubscribe(() => text$)
  return <input onInput={onInput} onClick={onAdd} onBlur={onUntyped} />
}

export function Values() {
  expectTypeOf(useValue(readOnly)).toEqualTypeOf<Todos>()
  expectTypeOf(useValue(state.select('text'))).toEqualTypeOf<string>()
  expectTypeOf(
    useValue(
      state,
      ({ todos }) => todos.length,
      (a, b) => a - b === 0,
    ),
  ).toEqualTypeOf<number>()
  expectTypeOf(useValue(state, undefined, (a, b) => a.text === b.text)).toEqualTypeOf<Todos>()
  expectTypeOf(useObservable(of(1), 0)).toEqualTypeOf<number>()
  expectTypeOf(useObservable(of(1), null, [])).toEqualTypeOf<number | null>()
  expectTypeOf(useObservable(of(1))).toEqualTypeOf<number | undefined>()
  expectTypeOf(useObservable(of(['a']), [])).toEqualTypeOf<string[]>()
  expectTypeOf(useStream(state.get().text)).toEqualTypeOf<Observable<string>>()
  useFeatures(() => [state, of(1)], [])
  // @ts-expect-error A plain Observable has no current value.
  useValue(of(1))
  // @ts-expect-error There is no such key.
  useValue(state, (value) => value.missing)
  // @ts-expect-error React cannot show an object.
  void (<Live value={state} />)
  return <Live value={state.select('text')} placeholder={<i />} />
}

const counter = defineFacade({
  name: 'counter',
  initial: () => ({ count: 0 }),
  setup: ({ state }, deps: { step: number }) => ({
    add: createVoidEvent().handler,
    next: state.select(({ count }) => count + deps.step),
  }),
})
const plain = defineFacade({ name: 'plain', initial: () => ({ open: false }), setup() {} })

export function Facades() {
  const local = useLocalFacade(counter, { deps: { step: 1 }, initial: { count: 1 } })
  expectTypeOf(useFacade(counter)).toEqualTypeOf(local)
  expectTypeOf(useValue(local.next)).toEqualTypeOf<number>()
  expectTypeOf(useValue(useLocalFacade(plain).state)).toEqualTypeOf<{ open: boolean }>()
  // @ts-expect-error The deps are required.
  useLocalFacade(counter)
  // @ts-expect-error There is no such key.
  useLocalFacade(plain, { initial: { missing: 1 } })
  // @ts-expect-error An instance is no definition.
  useFacade(local)
  // @ts-expect-error A definition is no instance.
  void (<FacadeProvider facade={counter} />)
  return (
    <FacadeProvider facade={local}>
      <button onClick={local.add} />
    </FacadeProvider>
  )
}
