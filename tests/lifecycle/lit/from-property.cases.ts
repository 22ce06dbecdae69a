import { initComponentUtil } from '@rx-facade/js'
import { componentUtil as shortForm, fromProperty, observe } from '@rx-facade/js/lit'
import * as stencil from '@rx-facade/js/stencil'
import { html, LitElement, render } from 'lit'
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js'
import { map, take, tap } from 'rxjs'
import { describe, engine, expect, expectErrors, test } from '../../engines/cases'
import { nextTask } from '../streams'
import { change, show } from './view'

const destroyName = { componentDestroyHandlerName: 'disconnectedCallback' }
const componentUtil = initComponentUtil({ ...destroyName, componentConnectHandlerName: 'connectedCallback' })
const destroyOnlyUtil = initComponentUtil(destroyName)

test('emits the current value, then each change once a render, until unsubscribed', async () => {
  const view = await show(() => '', { value: 1 })
  const heard = []
  const subscription = fromProperty(view, 'value').subscribe((value) => heard.push(value))
  expect(heard).toEqual([1])
  await change(view, { other: 'unrelated' })
  view.value = 2
  await change(view, { value: 3 })
  subscription.unsubscribe()
  await change(view, { value: 4 })
  expect(heard).toEqual([1, 3])
})

test('/lit and /stencil refuse the wrong kind of host, and name the entry for it', async () => {
  const view = await show(() => '', { value: 1 })
  expect(() => stencil.componentUtil(view)).toThrow('Use @rx-facade/js/lit for Lit')
  expect(() => stencil.fromProperty(view, 'value')).toThrow('Use @rx-facade/js/lit for Lit')
  for (const host of [{}, document.body]) {
    expect(() => shortForm(host)).toThrow(/needs a Lit element.*\/stencil.*initComponentUtil/)
  }
  expect(() => shortForm(undefined)).toThrow('needs the component object (this), but got undefined')
})

test('shows what is derived from it in the same render, and catches up on return', async () => {
  const view = await show(({ value, other }) => `${value} ${other}`, { value: 1 })
  componentUtil(view).bind({ other: fromProperty(view, 'value').pipe(map((value) => value * 2)) })
  await view.updateComplete
  view.renders = 0
  const texts = [await change(view, { value: 2 })]
  await nextTask()
  expect(view.renders).toBe(1)
  view.remove()
  await nextTask()
  texts.push(await change(view, { value: 3 }))
  document.body.append(view)
  expect([...texts, await change(view, {})]).toEqual(['2 4', '3 4', '3 6'])
})

test('hears a change that another stream makes during the update', async () => {
  const view = await show(() => '', { value: 1, other: 1 })
  const heard = []
  fromProperty(view, 'other').subscribe((other) => heard.push(other))
  fromProperty(view, 'value').subscribe((value) => (view.other = value))
  await change(view, { value: 2 })
  expect(heard).toEqual([1, 2])
})

test('a failure downstream is reported, and the host goes on rendering', async () => {
  const view = await show(({ value }) => value, { value: '1' })
  const parse = map((value) => {
    if (isNaN(value)) throw new Error(`${value} is no number`)
  })
  componentUtil(view).justSubscribe(fromProperty(view, 'value').pipe(parse))
  expect(await change(view, { value: 'one' })).toBe('one')
  await expectErrors(['one is no number'])
})

test('refuses a host that is no Lit element', () => {
  expect(() => fromProperty(document.body, 'title')).toThrow('fromProperty() needs a Lit element')
})

describe('before the first update', () => {
  let count = 0

  /** An element that calls `hooks[name](this)` at each point of its life. */
  function item(hooks, initial) {
    return class extends LitElement {
      static properties = { uid: {}, label: { state: true } }
      heard = []
      rendered = []
      label$ = fromProperty(this, 'uid').pipe(
        tap((uid) => this.heard.push(uid)),
        map((uid) => `#${uid}`),
      )
      field = hooks.field?.(this)
      uid = initial

      constructor() {
        super()
        hooks.construction?.(this)
      }

      connectedCallback() {
        hooks.beforeSuper?.(this)
        super.connectedCallback()
        hooks.afterSuper?.(this)
      }

      shouldUpdate() {
        return hooks.shouldUpdate?.(this) ?? true
      }

      willUpdate() {
        if (!this.hasUpdated) hooks.willUpdate?.(this)
      }

      render() {
        this.rendered.push(this.label)
        return hooks.render?.(this) ?? this.label
      }

      firstUpdated() {
        hooks.firstUpdated?.(this)
      }
    }
  }

  /** Each puts an element whose `uid` is "7" in `parent`, and calls `define` at some point. */
  const origins = {
    innerHTML(parent, tag, define) {
      define()
      parent.innerHTML = `<${tag} uid="7"></${tag}>`
    },
    upgraded(parent, tag, define) {
      parent.innerHTML = `<${tag} uid="7"></${tag}>`
      define()
    },
    'given a property before its upgrade'(parent, tag, define) {
      parent.appendChild(document.createElement(tag)).uid = '7'
      define()
    },
    'bound by attribute'(parent, tag, define) {
      define()
      render(staticHtml`<${unsafeStatic(tag)} uid=${'7'}></${unsafeStatic(tag)}>`, parent)
    },
    'bound by property'(parent, tag, define) {
      define()
      render(staticHtml`<${unsafeStatic(tag)} .uid=${'7'}></${unsafeStatic(tag)}>`, parent)
    },
    'created, given its attribute and attached'(parent, tag, define) {
      define()
      const element = document.createElement(tag)
      element.setAttribute('uid', '7')
      parent.append(element)
    },
    'created, attached and given its attribute'(parent, tag, define) {
      define()
      parent.appendChild(document.createElement(tag)).setAttribute('uid', '7')
    },
  }

  const ways = {
    directly: (host) => host.label$.subscribe((label) => (host.label = label)),
    bind: (host) => componentUtil(host).bind({ label: host.label$ }),
    subscribe: (host) => componentUtil(host).subscribe(host.label$, (label) => (host.label = label)),
    'bind with the destroy name only': (host) => destroyOnlyUtil(host).bind({ label: host.label$ }),
  }

  function create(origin, hooks, initial) {
    const parent = document.body.appendChild(document.createElement('div'))
    const tag = `x-item-${count++}`
    origin(parent, tag, () => customElements.define(tag, item(hooks, initial)))
    return parent.firstElementChild
  }

  const places = ['field', 'construction', 'beforeSuper', 'afterSuper', 'willUpdate', 'firstUpdated']

  async function expectOnlySeven(origin) {
    // Such an element really has its default when it is attached.
    const isLate = origin === origins['created, attached and given its attribute']
    const cells = places.flatMap((place) =>
      Object.entries(ways).flatMap(([way, subscribe]) =>
        [undefined, 'default'].map((initial) => ({
          name: `${place}, ${way}, ${initial}`,
          heard:
            isLate && initial && places.indexOf(place) <= places.indexOf('afterSuper')
              ? [initial, '7']
              : ['7'],
          rendered: place === 'firstUpdated' ? [undefined, '#7'] : ['#7'],
          element: create(origin, { [place]: subscribe }, initial),
        })),
      ),
    )
    await nextTask()
    for (const { name, heard, rendered, element } of cells) {
      expect.soft([element.heard, element.rendered], name).toEqual([heard, rendered])
    }
  }

  for (const [name, origin] of Object.entries(origins)) {
    // happy-dom never tells an upgraded element of its attributes, so Lit itself does not get the value.
    if (name === 'upgraded' && engine === 'happy-dom') continue
    test(`emits only the value of an element that is ${name}`, () => expectOnlySeven(origin))
  }

  test('has its value in the connect hook, and what is derived from it in willUpdate', async () => {
    const seen = []
    const look = (host) => seen.push(host.label)
    await create(origins.innerHTML, { field: ways.bind, afterSuper: look }).updateComplete
    await create(origins['given a property before its upgrade'], { field: ways.bind, willUpdate: look })
      .updateComplete
    expect(seen).toEqual(['#7', '#7'])
  })

  // As the parser does, which runs microtasks between the constructor and the attributes.
  test('waits for an element that is given its attribute, and attached, a task after its creation', async () => {
    const tag = `x-item-${count++}`
    customElements.define(tag, item({ field: ways.directly }, 'default'))
    const element = document.createElement(tag)
    await nextTask()
    element.setAttribute('uid', '7')
    await document.body.appendChild(element).updateComplete
    expect([element.heard, element.rendered]).toEqual([['7'], ['#7']])
  })

  test('emits a property that really is undefined, or keeps its default', async () => {
    const bare = (parent, tag, define) => {
      define()
      parent.append(document.createElement(tag))
    }
    const elements = [undefined, 'default'].map((initial) => create(bare, { field: ways.bind }, initial))
    await nextTask()
    expect(elements.map(({ heard }) => heard)).toStrictEqual([[undefined], ['default']])
  })

  test('shows in the first render through observe', async () => {
    let text
    const element = create(origins.innerHTML, {
      render: (host) => html`${observe(host.label$, 'none')}`,
      field: (host) => host.addController({ hostUpdated: () => (text ??= host.shadowRoot.textContent) }),
    })
    await nextTask()
    expect([text, element.heard]).toEqual(['#7', ['7']])
  })

  test('emits although shouldUpdate waits for what is derived from it', async () => {
    const element = create(origins.innerHTML, { field: ways.directly, shouldUpdate: (host) => !!host.label })
    await nextTask()
    expect([element.heard, element.rendered]).toEqual([['7'], ['#7']])
  })

  test('costs no other controller its turn by ending at its first value', async () => {
    let turns = 0
    const field = (host) => {
      host.label$.pipe(take(1)).subscribe()
      host.addController({ hostUpdate: () => turns++ })
    }
    const element = create(origins.innerHTML, { field })
    await nextTask()
    expect([element.heard, turns]).toEqual([['7'], 1])
  })
})
