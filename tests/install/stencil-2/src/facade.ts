import { connect, createState, initComponentUtil, ReadOnlyState, State } from '@rx-facade/js'
import { Observable } from 'rxjs'

const state: State<{ count: number }> = createState({ count: 0 })
const view: ReadOnlyState<{ count: number }> = state.readOnly()

/** Shows the number of live subscriptions on the body, for the test to read. */
export const count$ = new Observable<number>((subscriber) => {
  const { dataset } = document.body
  const tally = (change: number) => (dataset.live = String(Number(dataset.live ?? 0) + change))
  tally(1)
  subscriber.add(() => tally(-1))
  return view.select('count').subscribe(subscriber)
})

export const add = (step$: Observable<number>) =>
  connect(state, step$, ({ count }, step) => ({ count: count + step }))

export const componentUtil = initComponentUtil({
  componentDestroyHandlerName: 'disconnectedCallback',
  componentConnectHandlerName: 'connectedCallback',
})
