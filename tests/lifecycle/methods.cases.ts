// Every method, from every place in a component, shows the state and leaves nothing behind.
import { componentUtil as litUtil, fromProperty as litFromProperty } from '@rx-facade/js/lit'
import { tap } from 'rxjs'
import { afterEach, beforeAll, engine, expect, test } from '../engines/cases'
import {
  box,
  click,
  counted,
  createState,
  defineElements,
  kind,
  nextTask,
  plan,
  ready,
  utils,
} from './probes'

beforeAll(() => defineElements(kind))
afterEach(() => plan({}))

const METHODS = {
  bind: (scope, source$) => scope.bind({ count: source$ }),
  subscribe: (scope, source$, show) => scope.subscribe(source$, show),
  justSubscribe: (scope, source$, show) => scope.justSubscribe(source$.pipe(tap(show))),
  untilDestroyed: (scope, source$, show) => scope.untilDestroyed(source$).subscribe(show),
}
const BEFORE_RENDER = ['field', 'constructor', 'connect', 'load', 'before render']
const PLACES = [...BEFORE_RENDER, 'after render', 'ready', 'click']

const CREATIONS = {
  created: (parent) => parent.appendChild(document.createElement('count-element')),
  upgraded(parent) {
    parent.innerHTML = '<count-element></count-element>'
    return parent.firstChild
  },
}

const textOf = (element) => element.shadowRoot.textContent

async function play(names, method, place, creation) {
  const state = createState(5)
  const stream = counted(state)
  const seen = {}
  let hasSubscribed = false
  const subscribe = (component) => {
    if (hasSubscribed && place !== 'connect') return
    hasSubscribed = true
    METHODS[method](utils[names](component), stream.$, (count) => (component.count = count))
  }
  plan({
    [place]: subscribe,
    'after render'(component) {
      seen.firstRender ??= textOf(element)
      if (place === 'after render') subscribe(component)
    },
  })
  const parent = box()
  const element = CREATIONS[creation](parent)
  click(await ready(element))
  for (const [step, act] of Object.entries({
    mounted() {},
    changed: () => state.set(6),
    removed: () => element.remove(),
    away: () => state.set(7),
    back: () => parent.append(element),
    gone: () => parent.remove(),
  })) {
    act()
    await nextTask()
    seen[step] = `shows ${textOf(element)}, ${stream.live} live`
  }
  return seen
}

for (const names of Object.keys(utils)) {
  for (const method of Object.keys(METHODS)) {
    test(`${names}: ${method} is right from a field, the constructor and every hook`, async () => {
      // An initialiser that comes later overwrites what a listener has assigned. `bind` knows its field.
      for (const place of method === 'bind' ? ['earlier field', ...PLACES] : PLACES) {
        const comesBack = place === 'connect' || (names === 'connect name' && method !== 'untilDestroyed')
        for (const creation of Object.keys(CREATIONS)) {
          expect.soft(await play(names, method, place, creation), `${place}, ${creation}`).toEqual({
            firstRender: place === 'earlier field' || BEFORE_RENDER.includes(place) ? '5' : '0',
            mounted: 'shows 5, 1 live',
            changed: 'shows 6, 1 live',
            removed: 'shows 6, 0 live',
            away: 'shows 6, 0 live',
            back: comesBack ? 'shows 7, 1 live' : 'shows 6, 0 live',
            gone: comesBack ? 'shows 7, 0 live' : 'shows 6, 0 live',
          })
        }
      }
    })
  }

  test(`${names}: a listener hears the current value once, and then what its constructor writes`, async () => {
    const state = createState(5)
    const heard = []
    plan({
      field(component) {
        utils[names](component).subscribe(state, (count) => heard.push((component.count = count)))
      },
      constructor: () => state.set(6),
    })
    const element = await ready(CREATIONS.created(box()))
    const startsAtOnce = names === 'destroy name' || kind === 'stencil-lazy'
    expect([heard, textOf(element)]).toEqual([startsAtOnce ? [5, 6] : [6], '6'])
  })

  // In jsdom this looks like a constructor whose initialiser overwrites the bound value.
  if (engine !== 'jsdom') {
    test(`${names}: a value that the component assigns after bind stays`, async () => {
      plan({
        load(component) {
          utils[names](component).bind({ count: createState(5) })
          component.count = 9
        },
      })
      expect(textOf(await ready(CREATIONS.created(box())))).toBe('9')
    })
  }

  if (!kind.startsWith('stencil')) continue

  test(`${names}: a base class with addController does not make it a Lit element`, async () => {
    for (const place of ['constructor', 'load']) {
      const stream = counted(createState(5))
      plan({ [place]: (component) => utils[names](component).bind({ count: stream.$ }) })
      const element = box().appendChild(document.createElement('controlled-element'))
      await expect.poll(() => textOf(element), place).toBe('5')
      element.remove()
      await nextTask()
      expect(stream.live).toBe(0)
    }
  })

  test(`${names}: the first render is right in a shadow root that nobody watches`, async () => {
    let firstRender
    plan({
      constructor: (component) => utils[names](component).bind({ count: createState(5) }),
      'after render': () => (firstRender ??= textOf(element)),
    })
    const element = Object.assign(document.createElement('count-element'), { hidden: true })
    const root = box().attachShadow({ mode: 'closed' })
    await nextTask()
    await ready(root.appendChild(element))
    expect(firstRender).toBe('5')
  })
}

if (kind.startsWith('stencil')) {
  test('/lit refuses a Stencil component that takes controllers, and names /stencil', async () => {
    let host
    plan({ load: (component) => (host = component) })
    box().append(document.createElement('controlled-element'))
    await expect.poll(() => !!host).toBe(true)
    expect(() => litFromProperty(host, 'count')).toThrow('@rx-facade/js/stencil')
    expect(() => litUtil(host)).toThrow('@rx-facade/js/stencil')
  })
}
