import * as ours from '@rx-facade/js'
import * as legacy from '@rx-state-utils/js'
import fc from 'fast-check'
import { combineLatest, distinctUntilChanged, finalize, map, of, Subject, take, tap, throwError } from 'rxjs'
import { record } from '../support/observe'

describe.each([
  ['@rx-state-utils/js', legacy],
  ['@rx-facade/js', ours],
])('%s', (_, { createEvent, createState, createVoidEvent, initComponentUtil }) => {
  const componentUtil = initComponentUtil({ componentDestroyHandlerName: 'disconnectedCallback' })

  function logOf(source$) {
    const log = []
    source$.subscribe({ next: (value) => log.push(value), complete: () => log.push('complete') })
    return log
  }

  it('runs a component on a module of state and features, until it is destroyed', () => {
    const state = createState({ notes: [], draft: '' })
    const Features = {
      type: (draft$) => draft$.pipe(tap((draft) => state.update({ draft }))),
      add: (add$) =>
        add$.pipe(tap(() => state.update(({ notes, draft }) => ({ notes: [...notes, draft], draft: '' })))),
    }
    class Notes {
      typed = createEvent((event) => event.target.value)
      added = createVoidEvent()
      componentWillLoad() {
        const component = componentUtil(this)
        component.subscribe(state.asObservable(), (value) => (this.shown = value))
        component.justSubscribe(Features.type(this.typed.$), Features.add(this.added.$))
      }
      disconnectedCallback() {}
    }
    const notes = new Notes()
    notes.componentWillLoad()
    notes.typed.handler({ target: { value: 'milk' } })
    notes.added.handler({})
    expect(notes.shown).toEqual({ notes: ['milk'], draft: '' })

    notes.disconnectedCallback()
    notes.added.handler({})
    state.update({ draft: 'late' })
    expect(notes.shown).toEqual({ notes: ['milk'], draft: '' })
    expect(state.get()).toEqual({ notes: ['milk'], draft: 'late' })
  })

  describe('a state', () => {
    it('merges one level, and leaves the old value alone', () => {
      const initial = { user: { name: 'Ada', age: 36 }, tags: ['a'], editing: 'x' }
      const state = createState(initial)
      expect(state.get()).toBe(initial)
      state.update({ user: { name: 'Grace' }, editing: undefined })
      expect(state.get()).toStrictEqual({ user: { name: 'Grace' }, tags: ['a'], editing: undefined })
      expect(state.get().tags).toBe(initial.tags)
      expect(initial).toEqual({ user: { name: 'Ada', age: 36 }, tags: ['a'], editing: 'x' })
    })

    it('replays to a late subscriber, and tells subscribers in order', () => {
      const state = createState({ n: 0 })
      const log = []
      state.update({ n: 1 })
      for (const name of 'ab') state.asObservable().subscribe(({ n }) => log.push(name + n))
      state.update({ n: 2 })
      expect(log).toEqual(['a1', 'b1', 'a2', 'b2'])
    })

    it('works destructured and spread', () => {
      const { get, update, asObservable } = { ...createState({ n: 0 }) }
      const values = record(asObservable())
      of({ n: 1 }).subscribe(update)
      ;[{ n: 2 }].forEach(update)
      expect([get(), values]).toEqual([{ n: 2 }, [{ n: 0 }, { n: 1 }, { n: 2 }]])
    })

    it('works with RxJS operators', () => {
      const [a, b] = [createState({ n: 1 }), createState({ n: 10 })]
      const sum$ = combineLatest([a.asObservable(), b.asObservable()]).pipe(map(([x, y]) => x.n + y.n))
      const log = logOf(sum$.pipe(take(2)))
      b.update({ n: 20 })
      expect(log).toEqual([11, 21, 'complete'])
    })

    it('keeps its value when an updater returns nothing or throws', () => {
      const state = createState({ n: 0 })
      for (const nothing of [undefined, null, false]) state.update(() => nothing)
      expect(() => state.update(() => JSON.parse('{'))).toThrow(SyntaxError)
      expect(state.get()).toEqual({ n: 0 })
    })
  })

  describe('an event', () => {
    it('maps its input, and does not replay', () => {
      const event = createEvent((text) => text.length)
      event.handler('missed')
      const log = logOf(event.$)
      event.handler('four')
      expect(log).toEqual([4])
    })

    it('drops its input if it is void', () => {
      const event = createVoidEvent()
      const log = logOf(event.$)
      event.handler('click')
      expect(log).toEqual([undefined])
    })

    it('completes after one call with once, and goes on calling the mapper', () => {
      const mapper = jest.fn((n) => n * 2)
      const [mapped, empty] = [createEvent(mapper, { once: true }), createVoidEvent({ once: true })]
      const logs = [logOf(mapped.$), logOf(empty.$)]
      for (const n of [1, 2]) for (const event of [mapped, empty]) event.handler(n)
      expect([...logs, logOf(mapped.$)]).toEqual([[2, 'complete'], [undefined, 'complete'], ['complete']])
      expect(mapper).toHaveBeenCalledTimes(2)
    })

    it('is not heard by a subscriber that came or went during the call', () => {
      const event = createEvent()
      const log = []
      event.$.pipe(take(1)).subscribe(() => {
        leaver.unsubscribe()
        event.$.subscribe((n) => log.push(`newcomer ${n}`))
      })
      const leaver = event.$.subscribe((n) => log.push(`leaver ${n}`))
      event.handler(1)
      event.handler(2)
      expect(log).toEqual(['newcomer 2'])
    })
  })

  describe('a component', () => {
    it('runs its own hook first, and hears an event fired there', () => {
      const left = createEvent()
      const log = []
      const host = {
        name: 'host',
        disconnectedCallback(reason) {
          left.handler(`${this.name} ${reason}`)
        },
      }
      componentUtil(host).subscribe(left.$.pipe(finalize(() => log.push('teardown'))), {
        next: (value) => log.push(value),
        complete: () => log.push('complete'),
      })
      host.disconnectedCallback('closed')
      expect(log).toEqual(['host closed', 'complete', 'teardown'])
    })

    it('need not declare the hook, and can subscribe again after it', () => {
      const host = {}
      const source$ = new Subject()
      const { untilDestroyed } = componentUtil(host)
      for (const cycle of [1, 2]) {
        const log = logOf(source$.pipe(untilDestroyed))
        source$.next(cycle)
        host.disconnectedCallback()
        expect([log, source$.observed]).toEqual([[cycle, 'complete'], false])
      }
    })

    it('can end one subscription early', () => {
      const source$ = new Subject()
      componentUtil({})
        .subscribe(source$, () => {})
        .unsubscribe()
      expect(source$.observed).toBe(false)
    })

    it("passes a failure to the observer's error method", () => {
      const error = jest.fn()
      const failing$ = throwError(() => 'offline')
      componentUtil({}).subscribe(failing$, { error })
      componentUtil({}).untilDestroyed(failing$).subscribe({ error })
      expect(error.mock.calls).toEqual([['offline'], ['offline']])
    })
  })
})

it('gives a random program the same values with both, apart from repeats', () => {
  const host = fc.nat(2)
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.constant('fire'), fc.constantFrom('a', 'b'), fc.nat(2)) },
    fc.tuple(fc.constantFrom('watch', 'run', 'destroy', 'unsubscribe'), host),
  )

  function play({ createEvent, createState, initComponentUtil }, steps) {
    const componentUtil = initComponentUtil({ componentDestroyHandlerName: 'dispose' })
    const state = createState({ a: 0, b: 0 })
    const text$ = state.asObservable().pipe(
      map((value) => JSON.stringify(value)),
      distinctUntilChanged(),
    )
    const event = createEvent()
    const add$ = event.$.pipe(tap(([key, n]) => state.update((value) => ({ [key]: value[key] + n }))))
    const hosts = [0, 1, 2].map(() => ({ dispose() {} }))
    const subscriptions = []
    const log = []
    const actions = {
      fire: (key, n) => event.handler([key, n]),
      watch: (id) =>
        (subscriptions[id] = componentUtil(hosts[id]).subscribe(text$, {
          next: (text) => log.push([id, text]),
          complete: () => log.push([id, 'complete']),
        })),
      run: (id) => componentUtil(hosts[id]).justSubscribe(add$),
      destroy: (id) => hosts[id].dispose(),
      unsubscribe: (id) => subscriptions[id]?.unsubscribe(),
    }
    for (const [name, ...args] of steps) actions[name](...args)
    return [log, state.get()]
  }

  fc.assert(
    fc.property(fc.array(step, { minLength: 20, maxLength: 60 }), (steps) => {
      expect(play(ours, steps)).toEqual(play(legacy, steps))
    }),
    { seed: 7, numRuns: 200 },
  )
})

// Version 0.0.5 has no readOnly() to compare with; 0.0.7 gives `get` and `asObservable`, both detachable.
it('gives readOnly() the methods of 0.0.7, and no writer', () => {
  const state = ours.createState({ n: 0 })
  const { get, asObservable, update } = state.readOnly()
  const values = record(asObservable())
  state.update({ n: 1 })
  expect([get(), values, update]).toEqual([{ n: 1 }, [{ n: 0 }, { n: 1 }], undefined])
})
