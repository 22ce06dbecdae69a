import { expect, test } from './support/test'

test('every composable subscribes once, and stops on unmount', async ({ run }) => {
  const seen = await run(async ({ mount, counted, createState, defineFacade, ref, ...kit }) => {
    const [source$, count] = counted()
    const facade = defineFacade({ name: 'f', initial: () => ({}), setup: ({ run }) => (run(source$), {}) })
    const state = createState(0)
    const selected = []
    const watched = state.select((value) => (selected.push(value), value))
    const renders = ref(0)
    const view = mount({
      setup() {
        kit.useSubscribe(source$)
        kit.useJustSubscribe(source$, source$)
        kit.useLocalFacade(facade)
        kit.provideFacade(facade.create())
        kit.useModel(watched, state.set)
        return { renders, stream: kit.useObservable(source$, '-'), value: kit.useValue(watched) }
      },
      template: '{{ renders }} {{ stream }} {{ value }}',
    })
    renders.value++
    state.set(1)
    const mounted = { text: await view.text(), ...count }
    view.unmount()
    state.set(2)
    return { mounted, unmounted: count, selected }
  })
  expect(seen).toEqual({
    mounted: { text: '1 - 1', started: 6, live: 6 },
    unmounted: { started: 6, live: 0 },
    selected: [0, 1],
  })
})

test('an effect scope owns what it ran, with no component', async ({ run }) => {
  const seen = await run(({ vue, counted, createState, useJustSubscribe, useObservable, useValue }) => {
    const [source$, count] = counted()
    const state = createState(0)
    const scope = vue.effectScope()
    const value = scope.run(() => (useJustSubscribe(source$), useObservable(source$), useValue(state)))
    state.set(1)
    const running = [count.live, value.value]
    scope.stop()
    state.set(2)
    return [running, [count.live, value.value]]
  })
  expect(seen).toEqual([
    [2, 1],
    [0, 1],
  ])
})

test("a component's inner effect scope can stop alone", async ({ run }) => {
  const live = await run(({ vue, mount, counted, useJustSubscribe }) => {
    const [source$, count] = counted()
    const { vm } = mount({
      setup() {
        const inner = vue.effectScope()
        useJustSubscribe(source$)
        inner.run(() => useJustSubscribe(source$))
        return { stop: () => inner.stop() }
      },
      template: '<p />',
    })
    const before = count.live
    vm.stop()
    return [before, count.live]
  })
  expect(live).toEqual([2, 1])
})

test('features hear an event from a child mounting, and from their own unmounting', async ({ run }) => {
  const heard = await run(({ vue, mount, useEvent, useSubscribe }) => {
    const heard = []
    const event = useEvent((text) => text.toUpperCase())
    mount({
      components: { Child: { setup: () => (vue.onMounted(() => event.handler('in')), () => null) } },
      setup() {
        useSubscribe(event.$, (text) => heard.push(text))
        vue.onBeforeUnmount(() => event.handler('out'))
      },
      template: '<Child />',
    }).unmount()
    event.handler('late')
    return heard
  })
  expect(heard).toEqual(['IN', 'OUT'])
})

test('KeepAlive: a reactivated view is current, and eviction cleans up', async ({ run }) => {
  const seen = await run(async ({ vue, mountRx, counted, createState, ref, useObservable, useValue }) => {
    const state = createState(0)
    const [source$, count] = counted(state)
    const onActivation = []
    const First = {
      subscriptions: { option: source$ },
      setup() {
        const value = useValue(state)
        vue.onActivated(() => onActivation.push(value.value))
        return { value, stream: useObservable(source$) }
      },
      template: '<p>{{ value }} {{ stream }} {{ option }}</p>',
    }
    const pages = [First, { template: '<p>second</p>' }, { template: '<p>third</p>' }]
    const index = ref(0)
    const view = mountRx({
      setup: () => ({ pages, index }),
      template: '<KeepAlive :max="2"><component :is="pages[index]" /></KeepAlive>',
    })
    const steps = []
    for (const next of [1, 0, 1, 2]) {
      state.update((value) => value + 1)
      index.value = next
      steps.push(`${await view.text()}: ${count.live}`)
    }
    return { steps, onActivation, started: count.started }
  })
  expect(seen).toEqual({
    steps: ['second: 2', '2 2 2: 2', 'second: 2', 'third: 0'],
    onActivation: [0, 2],
    started: 2,
  })
})

test('an async setup that goes on after its unmount subscribes to nothing', async ({ run }) => {
  const seen = await run(async ({ vue, mount, counted, useJustSubscribe }) => {
    const [source$, count] = counted()
    const [gate, done] = [Promise.withResolvers(), Promise.withResolvers()]
    const Slow = {
      async setup() {
        useJustSubscribe(source$)
        // What <script setup> compiles an await to.
        const [pending, restore] = vue.withAsyncContext(() => gate.promise)
        await pending
        restore()
        useJustSubscribe(source$)
        done.resolve()
        return () => null
      },
    }
    mount({ components: { Slow }, template: '<Suspense><Slow /></Suspense>' }).unmount()
    gate.resolve()
    await done.promise
    return count
  }, /<Suspense> is an experimental/)
  expect(seen).toEqual({ started: 1, live: 0 })
})

test('a failing effect handler is reported, and the next click works', async ({ run }) => {
  const seen = await run(async ({ mount, reported, createState, effect, useEvent, ...kit }) => {
    const saves = createState(0)
    let clicks = 0
    const view = mount({
      setup() {
        const save = useEvent()
        const attempt = () => {
          if (++clicks === 1) throw new Error('offline')
          saves.update((count) => count + 1)
        }
        kit.useJustSubscribe(save.$.pipe(effect(attempt)))
        return { save: save.handler, saves: kit.useValue(saves) }
      },
      template: '<button @click="save">{{ saves }}</button>',
    })
    await view.click()
    const first = [await view.text(), ...reported.splice(0)]
    await view.click()
    return [first, await view.text()]
  })
  expect(seen).toEqual([['0', 'offline'], '1'])
})

test('a failed stream is reported and ends alone, unless its observer handles errors', async ({ run }) => {
  const seen = await run(async ({ mount, reported, Subject, useObservable, useSubscribe }) => {
    const [failing$, other$] = [new Subject(), new Subject()]
    const handled = []
    const view = mount({
      setup() {
        useSubscribe(failing$, { error: (error) => handled.push(error.message) })
        return { failing: useObservable(failing$), other: useObservable(other$) }
      },
      template: '{{ failing }} {{ other }}',
    })
    failing$.next('last')
    failing$.error(new Error('broken'))
    other$.next('alive')
    return { text: await view.text(), handled, reported: reported.splice(0) }
  })
  expect(seen).toEqual({ text: 'last alive', handled: ['broken'], reported: ['broken'] })
})
