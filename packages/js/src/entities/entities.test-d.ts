import { createState, defineFacade, toState, type ReadOnlyState } from '@rx-facade/js'
import { collection, entities, type Collection, type Entities } from '@rx-facade/js/entities'
import { expectTypeOf } from 'expect-type'
import { of, type Observable } from 'rxjs'

interface Issue {
  id: number
  title: string
  status: 'open' | 'done'
}
interface Product {
  sku: string
  count: number
}

const state = createState({ issues: entities<Issue>(), stock: entities<Product, 'sku'>([], 'sku'), text: '' })
const issues = collection(state.nest('issues'), { isStale: (incoming, held) => incoming.id < held.id })
const stock = collection(state.nest('stock'))

expectTypeOf(state.get().issues).toEqualTypeOf<Entities<Issue>>()
expectTypeOf(state.get().issues.rows).toEqualTypeOf<readonly Issue[]>()
expectTypeOf(issues).toEqualTypeOf<Collection<Issue>>()
expectTypeOf(issues.ids).toEqualTypeOf<ReadOnlyState<readonly number[]>>()
expectTypeOf(issues.row(1)).toEqualTypeOf<ReadOnlyState<Issue | undefined>>()
expectTypeOf(stock.ids.get()).toEqualTypeOf<readonly string[]>()
expectTypeOf(collection(createState(entities([{ sku: 'a', count: 1 }], 'sku'))).ids.get()).toEqualTypeOf<
  readonly string[]
>()
expectTypeOf(collection(createState(entities<Product>([], 'sku'))).ids.get()).toEqualTypeOf<
  readonly (string | number)[]
>()
expectTypeOf(issues.optimistic(1, { status: 'done' }, Promise.resolve('ok'))).toEqualTypeOf<
  Observable<string>
>()

issues.where(
  ({ status }) => status === 'open',
  (a, b) => a.id - b.id,
)
issues.where(state.select('text').select((text) => (issue: Issue) => issue.title.includes(text)))
issues.update(1, ({ status }) => ({ status: status === 'open' ? 'done' : 'open' }))
issues.all.get().forEach(issues.upsert)
issues.ids.get().forEach(issues.remove)
state.update({ issues: entities([{ id: 1, title: '', status: 'open' }]) })
state.update({ issues: entities() })

defineFacade({
  name: 'board',
  initial: () => ({ issues: entities<Issue>() }),
  setup: ({ state }) =>
    expectTypeOf(collection(state.nest('issues'))).toEqualTypeOf<Collection<Issue>>() && undefined,
})

export const rowOf = <T extends { id: string }>(row: T) =>
  collection(createState(entities([row]))).row(row.id)

// @ts-expect-error: the ids are numbers
issues.row('1')
// @ts-expect-error: no such status
issues.update(1, { status: 'lost' })
// @ts-expect-error: not a whole row
issues.upsert({ id: 1 })
// @ts-expect-error: no id, and no idKey
entities<Product>()
// @ts-expect-error: no such key
entities<Product>([], 'code')
// @ts-expect-error: not an entities value
collection(state.nest('text'))

expectTypeOf(toState(of(1), 0)).toEqualTypeOf<ReadOnlyState<number>>()
expectTypeOf(toState(of('a'), undefined)).toEqualTypeOf<ReadOnlyState<string | undefined>>()
expectTypeOf(toState(of([] as Issue[]), [])).toEqualTypeOf<ReadOnlyState<Issue[]>>()
