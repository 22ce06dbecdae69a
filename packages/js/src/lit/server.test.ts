import { render } from '@lit-labs/ssr'
import { collectResultSync } from '@lit-labs/ssr/lib/render-result.js'
import { createState, initComponentUtil, setErrorHandler } from '@rx-facade/js'
import { componentUtil as shortForm, fromProperty, observe } from '@rx-facade/js/lit'
import { html, LitElement } from 'lit'
import { repeat } from 'lit/directives/repeat.js'
import { html as staticHtml, unsafeStatic } from 'lit/static-html.js'
import { BehaviorSubject, map, Subject, tap, throwError, type Observable } from 'rxjs'

const toMarkup = (value: unknown): string =>
  collectResultSync(render(value)).replace(/<!--.*?-->|<\/?(template|x-).*?>/g, '')

class Item extends LitElement {
  static override properties = { uid: {}, label: { state: true } }
  uid = 'default'
  label = 'none'

  override render(): unknown {
    return this.label
  }
}

let count = 0
function renderElement(element: typeof Item): string {
  const name = `x-item-${count++}`
  customElements.define(name, element)
  return toMarkup(staticHtml`<${unsafeStatic(name)} uid="7"></${unsafeStatic(name)}>`)
}

/** Each renders an element that calls `hook` from one place. */
const places = {
  'the constructor': (hook: (host: Item) => void) =>
    renderElement(
      class extends Item {
        constructor() {
          super()
          hook(this)
        }
      },
    ),
  willUpdate: (hook: (host: Item) => void) =>
    renderElement(
      class extends Item {
        override willUpdate(): void {
          hook(this)
        }
      },
    ),
}

describe.each([
  ['a template', toMarkup],
  [
    'an element',
    (value: unknown) =>
      renderElement(
        class extends Item {
          override render = () => value
        },
      ),
  ],
])('observe, in %s on the server', (_, show) => {
  const page = (source$: Observable<unknown>) =>
    html`<p title="Is ${observe(source$, 'none')}">${observe(source$, 'Loading')}</p>`

  it('reads a state without subscribing, which could start a request', () => {
    const state = createState('<a>')
    const subscribe = jest.spyOn(state, 'subscribe')
    expect(show(page(state))).toBe('<p title="Is &lt;a&gt;">&lt;a&gt;</p>')
    expect(subscribe).not.toHaveBeenCalled()
  })

  it('shows the value that a stream has at once, and leaves it', () => {
    const subject = new BehaviorSubject(1)
    expect(show(page(subject.pipe(map((value) => value + 1))))).toBe('<p title="Is 2">2</p>')
    expect(subject.observed).toBe(false)
  })

  it('shows the placeholder for a stream that has no value yet, and leaves it', () => {
    const subject = new Subject()
    expect(show(page(subject))).toBe('<p title="Is none">Loading</p>')
    expect(subject.observed).toBe(false)
  })

  it('shows values that are directives, and another observe', () => {
    const inner = new BehaviorSubject('x')
    const outer = new BehaviorSubject(repeat([1, 2], () => observe(inner)))
    expect([show(observe(outer)), inner.observed, outer.observed]).toEqual(['xx', false, false])
  })

  it('reports a failure, and shows the placeholder', () => {
    const errors: unknown[] = []
    const fail = (): never => {
      throw new Error('selector')
    }
    setErrorHandler((error) => errors.push((error as Error).message))
    const sources = [throwError(() => new Error('stream')), createState(0).select(fail), undefined]
    const markup = show(sources.map((source$) => observe(source$, '-')))
    setErrorHandler(undefined)
    expect([markup, errors]).toEqual(['---', ['stream', 'selector']])
  })
})

describe('fromProperty, on the server', () => {
  it.each(Object.entries(places))('gives only the attribute, in time for the render, from %s', (_, place) => {
    const heard: string[] = []
    const markup = place((host) => {
      fromProperty(host, 'uid')
        .pipe(tap((uid) => heard.push(uid)))
        .subscribe((uid) => (host.label = `#${uid}`))
    })
    expect([markup, heard]).toEqual(['#7', ['7']])
  })

  it('shows through observe', () => {
    class Observing extends Item {
      uid$ = fromProperty(this, 'uid')
      override render = () => observe(this.uid$)
    }
    expect(renderElement(Observing)).toBe('7')
  })
})

const destroyName = { componentDestroyHandlerName: 'disconnectedCallback' }

describe.each([
  ['the short form', shortForm],
  [
    'both hook names',
    initComponentUtil({ ...destroyName, componentConnectHandlerName: 'connectedCallback' }),
  ],
  ['the destroy name only', initComponentUtil(destroyName)],
])('bind with %s, on the server', (_, componentUtil) => {
  it.each(Object.entries(places))(
    'shows the current value and leaves no subscription, from %s',
    (_, place) => {
      const subject = new BehaviorSubject('current')
      const markup = place((host) => componentUtil(host).bind({ label: subject }))
      expect([markup, subject.observed]).toEqual(['current', false])
    },
  )

  it.each(Object.entries(places))('shows what is derived from fromProperty, from %s', (_, place) => {
    const markup = place((host) =>
      componentUtil(host).bind({ label: fromProperty(host, 'uid').pipe(map((uid) => `#${uid}`)) }),
    )
    expect(markup).toBe('#7')
  })
})
