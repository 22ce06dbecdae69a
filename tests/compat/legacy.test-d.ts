// The ways in which programs for @rx-state-utils/js 0.0.7 use its types.
import { createEvent, createState, createVoidEvent, initComponentUtil } from '@rx-facade/js'
import type { ReadOnlyState, State } from '@rx-facade/js'
import type * as legacy from '@rx-state-utils/js'
import { expectTypeOf } from 'expect-type'
import { map, tap, type Observable, type Subscription } from 'rxjs'

interface Shelf extends Record<string, unknown> {
  books: { id: string }[]
  editedId: string | undefined
  owner: { name: string; age: number }
}
declare const shelf: Shelf

// Each function can stand where the old one did.
createEvent satisfies typeof legacy.createEvent
createVoidEvent satisfies typeof legacy.createVoidEvent
initComponentUtil satisfies typeof legacy.initComponentUtil
createState(shelf) satisfies ReturnType<typeof legacy.createState<Shelf>>

const state: State<Shelf> = createState<Shelf>({ books: [], editedId: undefined, owner: shelf.owner })
state.update({ editedId: undefined })
state.update((current) => ({ books: [...current.books, { id: 'a' }] }))
expectTypeOf(state.get()).toEqualTypeOf<Shelf>()
expectTypeOf(state.asObservable()).toEqualTypeOf<Observable<Shelf>>()
// @ts-expect-error: a patch keeps the types of its keys
state.update({ editedId: 1 })

// A state's type can be taken from the function, as it had to be before 0.0.7 exported one.
export const taken: ReturnType<typeof createState<Shelf>> = state

type StoreOf<T> = ReturnType<typeof createState<T>>
const read = <T>(store: StoreOf<T>) => store.get()
expectTypeOf(read(state)).toEqualTypeOf<Shelf>()
expectTypeOf(read(createState({ count: 0 }))).toEqualTypeOf<{ count: number }>()
expectTypeOf<StoreOf<Shelf>>().toEqualTypeOf<State<Shelf>>()
export const makeStore = <T>(initial: T): StoreOf<T> => createState(initial)
export const patchStore = <T>(store: StoreOf<T>, patch: Partial<T>): void => store.update(patch)

export const viewModel: { shelf: ReadOnlyState<Shelf>; draft: ReadOnlyState<{ text: string }> } = {
  shelf: state.readOnly(),
  draft: createState({ text: '' }),
}
// @ts-expect-error: no writer
viewModel.shelf.update({})

// A view may ask for less than the state holds.
export const narrower: ReadOnlyState<{ text: string }> = createState({ text: '', busy: false }).readOnly()

export function patchAndRead<T extends Record<string, unknown>>(target: State<T>, patch: Partial<T>): T {
  target.update(patch)
  target.update(() => patch)
  const view: ReadOnlyState<T> = target.readOnly()
  return view.get()
}
expectTypeOf(patchAndRead(state, { editedId: 'a' })).toEqualTypeOf<Shelf>()

export class Store<T extends Record<string, unknown>> {
  state: State<T>
  constructor(initial: T) {
    this.state = createState(initial)
  }
}

declare function useCurrent<T extends Record<string, unknown>>(source: ReadOnlyState<T>): T
expectTypeOf(useCurrent(state)).toEqualTypeOf<Shelf>()

// A difference: a stand-in needs more than these two methods now.
// @ts-expect-error: a ReadOnlyState is an Observable
export const standIn: ReadOnlyState<Shelf> = { get: state.get, asObservable: state.asObservable }

const typed = createEvent<Event, string>((event) => (event.target as HTMLInputElement).value)
expectTypeOf(typed).toEqualTypeOf<{ $: Observable<string>; handler: (input: Event) => void }>()
expectTypeOf(createEvent<number>(undefined, { once: true }).$).toEqualTypeOf<Observable<number>>()
expectTypeOf(createEvent((event: KeyboardEvent) => event.key).$).toEqualTypeOf<Observable<string>>()
document.body.onclick = createVoidEvent<MouseEvent>({ once: true }).handler
document.body.onclick = createVoidEvent().handler
createVoidEvent<void>().handler()
createEvent<void>().handler()

const componentUtil = initComponentUtil({ componentDestroyHandlerName: 'disconnectedCallback' })

export class ShelfView {
  private inferred = componentUtil(this)
  private declared: ReturnType<typeof componentUtil> = componentUtil(this)

  componentWillLoad(): Subscription {
    const length$ = typed.$.pipe(
      this.inferred.untilDestroyed,
      map((text) => text.length),
    )
    expectTypeOf(length$).toEqualTypeOf<Observable<number>>()
    this.declared.justSubscribe(length$, state.asObservable().pipe(tap(state.update)))
    this.declared.subscribe<string>(typed.$, { complete() {} })
    return this.inferred.subscribe(state.asObservable(), (value) =>
      expectTypeOf(value).toEqualTypeOf<Shelf>(),
    )
  }
}
