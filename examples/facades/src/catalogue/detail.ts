import { connect, createVoidEvent, defineFacade, type FacadeOf } from '@rx-facade/js'
import { resource, type Resource, type ResourceCache } from '@rx-facade/js/resource'
import type { Observable } from 'rxjs'
import type { Api, Item } from './api'
import { dataToShow, statusOf, type Status } from './status'

interface Deps {
  api: Api
  cache: ResourceCache<Item>
  /** The atomic number to show, or an empty string for none. */
  number$: Observable<string>
}

export type Detail = FacadeOf<typeof detailFacade>

const describe = ({ name, number }: Item): Status => ({
  tone: 'plain',
  text: `${name} is element ${number}.`,
})

/** Loads one element. It does not know whether the number comes from the URL or from an input. */
export const detailFacade = defineFacade({
  name: 'detail',
  initial: (): { item: Resource<Item> } => ({ item: { status: 'idle' } }),
  setup({ state, run }, { api, cache, number$ }: Deps) {
    const retried = createVoidEvent()
    const item$ = number$.pipe(
      resource(api.item, { when: (number) => number !== '', cache, reload: retried.$ }),
    )

    run(connect(state, 'item', item$))

    const item = state.select('item')
    return {
      item: item.select(dataToShow),
      status: item.select((now) => statusOf(now, describe)),
      retry: retried.handler,
    }
  },
})
