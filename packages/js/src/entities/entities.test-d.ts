import { createState, defineFacade, effect, toState, type ReadOnlyState, type State } from '@rx-facade/js'
import {
  collection,
  entities,
  groupBy,
  mountEach,
  sum,
  type Collection,
  type Entities,
} from '@rx-facade/js/entities'
import { expectTypeOf } from 'expect-type'
import { of, switchMap, type Observable } from 'rxjs'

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

const draft: Issue = { id: -1, title: '', status: 'open' }
expectTypeOf(
  issues.optimistic(
    (list) => list.insert(draft, 0),
    of({ body: draft }),
    (list, reply) => list.replace(draft.id, reply.body),
  ),
).toEqualTypeOf<Observable<{ body: Issue }>>()
issues.merge({ id: 1, title: 'new' })
issues.update([1, 2], { status: 'done' })
issues.all.get().forEach(issues.merge)
expectTypeOf(issues.nest(1)).toEqualTypeOf<State<Issue>>()
expectTypeOf(issues.isPending(1)).toEqualTypeOf<ReadOnlyState<boolean>>()
expectTypeOf(issues.row(createState(1))).toEqualTypeOf<ReadOnlyState<Issue | undefined>>()
expectTypeOf(stock.row(issues.row(1).select('title')).get()).toEqualTypeOf<Product | undefined>()
expectTypeOf(of(1).pipe(switchMap(issues.row))).toEqualTypeOf<Observable<Issue | undefined>>()
expectTypeOf(of(draft).pipe(effect(({ title }) => title, { key: ({ id }) => id }))).toEqualTypeOf<
  Observable<string>
>()

const byStatus = groupBy(
  issues,
  ({ status }) => status,
  (a, b) => a.id - b.id,
)
expectTypeOf(byStatus.keys.get()).toEqualTypeOf<readonly ('open' | 'done')[]>()
expectTypeOf(byStatus.ids('open').get()).toEqualTypeOf<readonly number[]>()
expectTypeOf(byStatus.sum('open', ({ id }) => id)).toEqualTypeOf<ReadOnlyState<number>>()
expectTypeOf(sum(stock, ({ count }) => count)).toEqualTypeOf<ReadOnlyState<number>>()
expectTypeOf(
  groupBy(
    issues,
    state.select(() => (issue: Issue) => issue.id || undefined),
  ).keys.get(),
).toEqualTypeOf<readonly number[]>()

const editor = defineFacade({
  name: 'editor',
  initial: () => ({ title: '' }),
  setup: ({ state }, deps: { prefix: string }) => ({ rename: state.nest('title').set, ...deps }),
})
expectTypeOf(mountEach(issues, editor, { prefix: '' }).get(1)?.prefix).toEqualTypeOf<string | undefined>()

// @ts-expect-error: the deps are missing
mountEach(issues, editor)
// @ts-expect-error: a product has no title
mountEach(stock, editor, { prefix: '' })
// @ts-expect-error: no such status
byStatus.size('lost')
// @ts-expect-error: a key is a string or a number
groupBy(issues, ({ id }) => id > 1)
// @ts-expect-error: a change can only write
issues.optimistic((list) => list.row(1), of(1))
// @ts-expect-error: a state of another kind of id
issues.row(createState('1'))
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
