import { createEvent, createState, initComponentUtil, signalFields } from '@rx-facade/js'
import { NEVER, of, Subject, throwError } from 'rxjs'
import { isCollected } from '../../../../../tests/support/collect'
import { captureErrors, nextTask } from '../../../../../tests/support/observe'

const errors = captureErrors()
const componentUtil = initComponentUtil({ componentDestroyHandlerName: 'dispose' })

describe('a plain class', () => {
  it('binds fields at once, and until it is destroyed', () => {
    const state = createState({ count: 0, text: 'a' })
    const host = { dispose() {} }
    const { bind } = componentUtil(host)
    bind({ count: state.select('count'), text: state.select('text') })
    expect([host.count, host.text]).toEqual([0, 'a'])
    state.update({ count: 1 })
    host.dispose()
    state.update({ count: 2, text: 'b' })
    expect([host.count, host.text]).toEqual([1, 'a'])
  })

  it('runs its own hook first and once, with its arguments and result, then completes observers', () => {
    const closed = createEvent()
    const log = []
    class Dialog {
      name = 'dialog'
      dispose(reason) {
        closed.handler(`${this.name} ${reason}`)
        return 'result'
      }
    }
    const dialog = new Dialog()
    componentUtil(dialog).subscribe(closed.$, {
      next: (text) => log.push(text),
      complete: () => log.push('complete'),
    })
    expect(componentUtil(dialog)).toBe(componentUtil(dialog))
    expect(dialog.dispose('dismissed')).toBe('result')
    expect(log).toEqual(['dialog dismissed', 'complete'])
  })

  it('cleans up each cycle, although its hook throws', () => {
    const source$ = new Subject()
    const host = {
      dispose() {
        throw new Error('broken')
      },
    }
    for (let cycle = 0; cycle < 3; cycle++) {
      componentUtil(host).justSubscribe(source$)
      expect(source$.observed).toBe(true)
      expect(() => host.dispose()).toThrow('broken')
      expect(source$.observed).toBe(false)
    }
  })

  it('leaves other instances alone', () => {
    class Widget {
      source$ = new Subject()
      component = componentUtil(this).justSubscribe(this.source$)
    }
    const widgets = [new Widget(), new Widget()]
    widgets[0].dispose()
    expect(widgets.map(({ source$ }) => source$.observed)).toEqual([false, true])
  })

  it('follows a hook that is a class field, initialised after the subscription', async () => {
    const source$ = new Subject()
    class Widget {
      subscription = componentUtil(this).subscribe(source$)
      dispose = () => 'own'
    }
    const widget = new Widget()
    await nextTask()
    expect([source$.observed, widget.dispose(), source$.observed]).toEqual([true, 'own', false])
  })

  it("can be used again after a hook that only has the name of Angular's", () => {
    const source$ = new Subject()
    const util = initComponentUtil({ componentDestroyHandlerName: 'ngOnDestroy' })
    const host = new (class {})()
    const observed = [1, 2].flatMap(() => {
      util(host).justSubscribe(source$)
      return [source$.observed, (host.ngOnDestroy(), source$.observed)]
    })
    expect(observed).toEqual([true, false, true, false])
  })

  it('binds a field whose initialiser comes later', async () => {
    class Widget {
      bound = componentUtil(this).bind({ count: createState(5) })
      count = 0
    }
    const widget = new Widget()
    await Promise.resolve()
    expect(widget.count).toBe(5)
  })

  it('starts no late subscription once its hook has called destroy()', async () => {
    const [early$, late$] = [new Subject(), new Subject()]
    const complete = jest.fn()
    class Widget {
      subscription = componentUtil(this).subscribe(early$, { complete })
      dispose() {
        componentUtil(this).destroy()
      }
    }
    const widget = new Widget()
    widget.dispose()
    await nextTask()
    componentUtil(widget).bind({ late: late$ })
    componentUtil(widget).untilDestroyed(late$).subscribe({ complete })
    expect([early$.observed, late$.observed, complete.mock.calls.length]).toEqual([false, false, 2])
  })

  it('does not keep what a complete callback subscribes', () => {
    const late$ = new Subject()
    const host = {}
    componentUtil(host).subscribe(NEVER, { complete: () => componentUtil(host).justSubscribe(late$) })
    host.dispose()
    expect(late$.observed).toBe(false)
  })

  it('reports a stream that fails, which ends alone', () => {
    const healthy$ = new Subject()
    const failing$ = throwError(() => 'offline')
    const onError = jest.fn()
    componentUtil({}).justSubscribe(failing$, healthy$)
    initComponentUtil({ componentDestroyHandlerName: 'dispose', onError })({}).bind({ value: failing$ })
    expect([errors, onError.mock.calls, healthy$.observed]).toEqual([['offline'], [['offline']], true])
  })
})

it.each([undefined, 'attach'])('retains no finished subscription (connect name: %s)', async (connectName) => {
  const component = initComponentUtil({
    componentDestroyHandlerName: 'dispose',
    componentConnectHandlerName: connectName,
  })({})
  const references = [of(1), NEVER].map((source$) => {
    const observer = { next() {} }
    const subscription = component.subscribe(source$, observer)
    if (source$ === NEVER) subscription.unsubscribe()
    return new WeakRef(observer)
  })
  expect(await Promise.all(references.map(isCollected))).toEqual([true, true])
  expect(component.subscribe(NEVER).closed).toBe(false)
})

describe('bad input', () => {
  it.each([undefined, {}, { componentDestroyHandlerName: '' }, { componentDestroyHandlerName: () => {} }])(
    'refuses options without a hook name: %p',
    (options) => expect(() => initComponentUtil(options)).toThrow('needs a componentDestroyHandlerName'),
  )

  it.each(['', 'dispose', true])('refuses the connect name %p', (componentConnectHandlerName) => {
    const options = { componentDestroyHandlerName: 'dispose', componentConnectHandlerName }
    expect(() => initComponentUtil(options)).toThrow('componentConnectHandlerName must name another hook')
  })

  it.each([
    [undefined, 'undefined'],
    [null, 'null'],
    ['host', 'string'],
    [class {}, 'function'],
  ])('refuses the host %p', (host, type) => {
    expect(() => componentUtil(host)).toThrow(`needs the component object (this), but got ${type}.`)
  })

  it("refuses signalFields without Angular's functions, or for another framework's hook", () => {
    expect(() => signalFields({ signal() {} })).toThrow('needs { signal, untracked }')
    const redraw = signalFields({ signal() {}, untracked() {} })
    const util = initComponentUtil({ componentDestroyHandlerName: 'dispose', redraw })
    expect(() => util({})).toThrow('needs "ngOnDestroy"')
  })

  it('refuses a hook that is no method, and leaves it alone', () => {
    const host = { dispose: true }
    expect(() => componentUtil(host)).toThrow('needs "dispose" to be a method, but got boolean')
    expect(host.dispose).toBe(true)
  })

  it('refuses what is no Observable, and subscribes to none of the others', () => {
    const good$ = new Subject()
    const { bind, justSubscribe, subscribe, untilDestroyed } = componentUtil({})
    expect(() => subscribe(Promise.resolve())).toThrow('subscribe() needs an Observable, but got object')
    expect(() => untilDestroyed(null)).toThrow('untilDestroyed() needs an Observable, but got null')
    expect(() => justSubscribe(good$, () => good$)).toThrow('justSubscribe() needs an Observable')
    expect(() => bind(good$)).toThrow('bind() needs streams by field')
    expect(() => bind({ good: good$, count: 1 })).toThrow('bind({ count }) needs an Observable')
    expect(good$.observed).toBe(false)
  })
})
