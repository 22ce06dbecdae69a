import { connect, createState } from '@rx-facade/js'
import { createCache, resource, type Resource, type ResourceCache } from '@rx-facade/js/resource'
import { expectTypeOf } from 'expect-type'
import { of, type Observable } from 'rxjs'

interface Item {
  id: number
}
declare const id$: Observable<number>
declare const selected$: Observable<number | undefined>
declare const loadItem: (id: number) => Promise<Item>
declare const result: Resource<Item>
type Items = Observable<Resource<Item>>

// The query comes from the stream, and the data from the loader.
expectTypeOf(id$.pipe(resource(loadItem))).toEqualTypeOf<Items>()
expectTypeOf(id$.pipe(resource((id) => of({ id })))).toEqualTypeOf<Items>()
expectTypeOf(id$.pipe(resource(async (id, signal) => signal.aborted || id))).toEqualTypeOf<
  Observable<Resource<number | true>>
>()
// @ts-expect-error the loader takes numbers
of('1').pipe(resource(loadItem))

// The status narrows the data.
if (result.status === 'success') expectTypeOf(result.data).toEqualTypeOf<Item>()
if (result.status === 'loading') expectTypeOf(result.data).toEqualTypeOf<Item | undefined>()
if (result.status === 'error') expectTypeOf(result.error).toEqualTypeOf<unknown>()

// A cache does not widen the data.
expectTypeOf(id$.pipe(resource(loadItem, { cache: createCache() }))).toEqualTypeOf<Items>()
expectTypeOf(id$.pipe(resource(loadItem, { cache: createCache<Item>() }))).toEqualTypeOf<Items>()
expectTypeOf(createCache<Item>().get(1)).toEqualTypeOf<Item | undefined>()
// @ts-expect-error a cache of another type
id$.pipe(resource(loadItem, { cache: createCache<string>() }))
// @ts-expect-error not an Item
createCache<Item>().set(1, 'lamp')

// A cache that was made has `clear`, and a stand-in needs none.
expectTypeOf(createCache<Item>().clear()).toBeVoid()
const standIn: ResourceCache<Item> = { get: () => undefined, set() {}, invalidate() {} }
id$.pipe(resource(loadItem, { cache: standIn }))
expectTypeOf(createCache<Item>()).toExtend<ResourceCache<Item>>()

// A type guard narrows the query.
expectTypeOf(selected$.pipe(resource(loadItem, { when: (id) => id !== undefined }))).toEqualTypeOf<Items>()
expectTypeOf(
  selected$.pipe(resource((id: number) => of({ id }), { when: (id) => id !== undefined })),
).toEqualTypeOf<Items>()
expectTypeOf(
  id$.pipe(resource((id) => of({ id }), { when: (id) => id > 0, key: (id) => id.toFixed() })),
).toEqualTypeOf<Items>()
// @ts-expect-error undefined would reach the loader
selected$.pipe(resource(loadItem))
// @ts-expect-error no such strategy
id$.pipe(resource(loadItem, { strategy: 'latest' }))

const state = createState<{ item: Resource<Item> }>({ item: { status: 'idle' } })
connect(state, 'item', id$.pipe(resource(loadItem)))
connect(state, 'item', id$.pipe(resource((id) => of({ id }), { cache: createCache() })))
// @ts-expect-error the key holds Items
connect(state, 'item', id$.pipe(resource((id) => of(String(id)))))
