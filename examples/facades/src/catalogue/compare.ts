import { connect, createEvent, defineFacade, derive, type FacadeOf, type ReadOnlyState } from '@rx-facade/js'
import { persistJson } from '@rx-facade/js/persist'
import type { ResourceCache } from '@rx-facade/js/resource'
import type { Api, Item } from './api'
import { detailFacade } from './detail'
import { textOf } from './dom-events'
import { STORED_KEYS } from './stored-keys'

interface Deps {
  api: Api
  cache: ResourceCache<Item>
  isShown: ReadOnlyState<boolean>
}

export type Picker = FacadeOf<typeof pickerFacade>
export type Compare = FacadeOf<typeof compareFacade>

/** An input for an atomic number, which it remembers, and the element that it names. */
const pickerFacade = defineFacade({
  name: 'picker',
  initial: () => ({ text: '', detail: detailFacade.initial() }),
  setup({ state, run, mount }, { api, cache, isShown, key }: Deps & { key: string }) {
    const typed = createEvent(textOf)
    const text = state.select('text')
    const number$ = derive([text, isShown], (number, shown) => (shown ? number.trim() : ''))

    run(connect(state, 'text', typed.$), persistJson(state, { key, pick: ['text'] }))

    return { text, type: typed.handler, detail: mount('detail', detailFacade, { api, cache, number$ }) }
  },
})

function weigh(left?: Item, right?: Item) {
  if (!left || !right) return 'Pick two elements to weigh their atoms.'
  if (left.number === right.number) return `Both are ${left.name}.`
  const [heavy, light] = left.mass > right.mass ? [left, right] : [right, left]
  return `${heavy.name} is ${(heavy.mass / light.mass).toFixed(3)} times as heavy as ${light.name}.`
}

/** One child facade, mounted twice. The two have their own state and share a cache. */
export const compareFacade = defineFacade({
  name: 'compare',
  initial: () => ({
    left: { ...pickerFacade.initial(), text: '6' },
    right: { ...pickerFacade.initial(), text: '26' },
  }),
  setup({ mount }, deps: Deps) {
    const left = mount('left', pickerFacade, { ...deps, key: STORED_KEYS.left })
    const right = mount('right', pickerFacade, { ...deps, key: STORED_KEYS.right })
    return { left, right, verdict: derive([left.detail.item, right.detail.item], weigh) }
  },
})
