import { createState, initComponentUtil } from '@rx-facade/js'
import { defer, finalize, map, NEVER, of, range, Subject, take, tap, throwError } from 'rxjs'
import { captureErrors, nextTask } from '../../../../../tests/support/observe'

const errors = captureErrors()
const componentUtil = initComponentUtil({
  componentDestroyHandlerName: 'detach',
  componentConnectHandlerName: 'attach',
})

async function leaveAndReturn(host, whileAway = () => {}) {
  host.detach()
  await nextTask()
  whileAway()
  host.attach()
  await nextTask()
}

describe('a plain class with a connect name', () => {
  it('pauses without completing, and hears the current value on return', async () => {
    const state = createState('first')
    const log = []
    const host = {}
    componentUtil(host).subscribe(state, { next: (text) => log.push(text), complete: () => log.push('end') })
    await leaveAndReturn(host, () => ['missed', 'current'].forEach((text) => state.set(text)))
    expect(log).toEqual(['first', 'current'])
  })

  it('does not bring back a stream that completed, failed or was unsubscribed', async () => {
    const started = []
    const named = (name, source$) => defer(() => started.push(name) && source$)
    const host = {}
    const failing$ = throwError(() => 'offline')
    componentUtil(host).justSubscribe(named('done', of(1)), named('failed', failing$), named('open', NEVER))
    const subscription = componentUtil(host).subscribe(named('dropped', NEVER))
    await leaveAndReturn(host, () => subscription.unsubscribe())
    expect([started, errors]).toEqual([['done', 'failed', 'open', 'dropped', 'open'], ['offline']])
  })

  it('holds a subscription made while it is away until it returns', async () => {
    const late$ = new Subject()
    const host = {}
    const component = componentUtil(host)
    await leaveAndReturn(host, () => {
      component.justSubscribe(late$)
      expect(late$.observed).toBe(false)
    })
    expect(late$.observed).toBe(true)
  })

  it('hears each event once, however often the connect hook subscribes in a loop', async () => {
    const sources = [new Subject(), new Subject()]
    const heard = []
    const host = {
      attach() {
        for (const source$ of sources) componentUtil(this).subscribe(source$, (value) => heard.push(value))
      },
    }
    host.attach()
    await leaveAndReturn(host)
    await leaveAndReturn(host)
    sources.forEach((source$, index) => source$.next(index))
    expect(heard).toEqual([0, 1])
  })

  it('makes no doubles in a connect hook that is a class field, initialised after the first call', async () => {
    const [source$, heard] = [new Subject(), []]
    class Widget {
      component = componentUtil(this)
      attach = () => void this.component.subscribe(source$, (value) => heard.push(value))
    }
    const widget = new Widget()
    widget.attach()
    await leaveAndReturn(widget)
    source$.next(1)
    expect(heard).toEqual([1])
  })

  it('keeps two pipes of one stream that an async hook binds to one field', async () => {
    const [source$, assigned] = [new Subject(), []]
    const host = {
      set field(value) {
        assigned.push(value)
      },
      async attach() {
        componentUtil(this).bind({ field: source$.pipe(map(() => 'before')) })
        await nextTask()
        componentUtil(this).bind({ field: source$.pipe(map(() => 'after')) })
      },
    }
    await host.attach()
    source$.next(1)
    expect(assigned).toEqual(['before', 'after'])
  })

  it('takes an observer that has no prototype and no next method', () => {
    const observer = Object.assign(Object.create(null), { complete: jest.fn() })
    const host = { attach: () => componentUtil(host).subscribe(of(1), observer) }
    host.attach()
    expect(observer.complete).toHaveBeenCalledTimes(1)
  })

  it('stays destroyed after destroy(), although it is attached again', async () => {
    const source$ = new Subject()
    const host = { attach: () => componentUtil(host).justSubscribe(source$) }
    host.attach()
    componentUtil(host).destroy()
    await leaveAndReturn(host)
    expect(source$.observed).toBe(false)
  })

  it('takes no stack trace for a field, a listener written in the hook, or a call from elsewhere', async () => {
    const host = {
      attach() {
        componentUtil(this).bind({ value: NEVER })
        componentUtil(this).subscribe(NEVER, (value) => (this.other = value))
      },
    }
    const madeError = jest.spyOn(globalThis, 'Error')
    host.attach()
    await leaveAndReturn(host)
    componentUtil(host).justSubscribe(NEVER)
    const count = madeError.mock.calls.length
    madeError.mockRestore()
    expect(count).toBe(0)
  })

  it('reports a teardown that throws, and still pauses the rest', async () => {
    const other$ = new Subject()
    const host = {}
    const broken$ = NEVER.pipe(
      finalize(() => {
        throw new Error('broken')
      }),
    )
    componentUtil(host).justSubscribe(broken$, other$)
    host.detach()
    await nextTask()
    expect([errors.map(String), other$.observed]).toEqual([[expect.stringContaining('broken')], false])
  })

  it('lets a take after untilDestroyed stop a synchronous source', () => {
    let produced = 0
    const counting = tap(() => produced++)
    range(1000).pipe(counting, componentUtil({}).untilDestroyed, take(2)).subscribe()
    expect(produced).toBeLessThanOrEqual(3)
  })
})
