import { expect, test } from './support/test'

test('values are the very objects of the state, with no proxy', async ({ run }) => {
  const seen = await run(({ vue, mountRx, createState, map, useModel, useObservable, useValue }) => {
    const state = createState({ user: { tags: ['a'] } })
    const { vm } = mountRx({
      subscriptions: { option: state.select('user') },
      setup: () => ({
        value: useValue(state.select('user')),
        selected: useValue(state, ({ user }) => user),
        stream: useObservable(state.pipe(map(({ user }) => user))),
        model: useModel(state.nest('user')),
        wrapped: useValue(vue.ref(state.select('user'))),
      }),
      template: '<p />',
    })
    const user = { tags: ['b'] }
    vm.model = vue.reactive(user)
    const names = ['value', 'selected', 'stream', 'model', 'wrapped', 'option']
    return names.filter((name) => vm[name] !== user || vue.isProxy(vm[name].tags))
  })
  expect(seen).toEqual([])
})

test('useValue and useObservable are read-only, and current before the next render', async ({ run }) => {
  const seen = await run(({ vue, createState, useObservable, useValue }) => {
    const state = createState(0)
    const refs = vue.effectScope().run(() => [useValue(state), useObservable(state.pipe(), -1)])
    state.set(1)
    refs.forEach((each) => (each.value = 5))
    return [...refs.map((each) => each.value), state.get()]
  }, /readonly/)
  expect(seen).toEqual([1, 1, 1])
})

test('one change among 1,000 rows renders that row, and a deleted row does not fail', async ({ run }) => {
  const seen = await run(async ({ mount, createState, nextTick, useValue }) => {
    const todos = createState(
      Object.fromEntries(Array.from({ length: 1000 }, (_, id) => [id, { title: 'old' }])),
    )
    const updated = []
    const Row = {
      props: ['id'],
      setup: (props) => ({ todo: useValue(todos, (all) => ({ title: all[props.id].title })) }),
      updated() {
        updated.push(this.id)
      },
      template: '<li :id="`row${id}`">{{ todo.title }}</li>',
    }
    const view = mount({
      components: { Row },
      setup: () => ({ ids: useValue(todos, Object.keys) }),
      updated: () => updated.push('list'),
      template: '<ul><Row v-for="id in ids" :key="id" :id="id" /></ul>',
    })
    todos.update({ 7: { title: 'new' } })
    await nextTick()
    const title = view.find('#row7').textContent
    const { 7: _deleted, ...rest } = todos.get()
    todos.set(rest)
    await nextTick()
    return { title, updated, rows: view.find('ul').children.length }
  })
  expect(seen).toEqual({ title: 'new', updated: ['7', 'list'], rows: 999 })
})

test('a selector follows the refs that it reads, and a getter switches source', async ({ run }) => {
  const seen = await run(async ({ mount, counted, createState, ref, of, useObservable, useValue }) => {
    const state = createState({ a: 'A', b: 'B' })
    const key = ref('a')
    const [silent$, count] = counted()
    const view = mount({
      setup: () => ({
        selected: useValue(state, (all) => all[key.value]),
        switched: useValue(() => state.select(key.value)),
        stream: useObservable(() => (key.value === 'a' ? of('loaded') : silent$), 'waiting'),
      }),
      template: '{{ selected }} {{ switched }} {{ stream }}',
    })
    const steps = [await view.text()]
    for (const step of [() => (key.value = 'b'), () => state.update({ a: 'X' }), () => (key.value = 'a')]) {
      step()
      steps.push(`${await view.text()} ${count.live}`)
    }
    return steps
  })
  expect(seen).toEqual(['A A loaded', 'B B waiting 1', 'B B waiting 1', 'X X loaded 0'])
})

test('a selector that throws is reported, and the view recovers', async ({ run }) => {
  const seen = await run(async ({ mount, reported, createState, useValue }) => {
    const state = createState(1)
    const positive = (value) => {
      if (value < 0) throw new Error('negative')
      return value
    }
    const view = mount({ setup: () => ({ value: useValue(state, positive) }), template: '{{ value }}' })
    state.set(-1)
    const failed = [await view.text(), ...reported.splice(0)]
    state.set(2)
    return [failed, await view.text()]
  })
  expect(seen).toEqual([['1', 'negative'], '2'])
})

test('fromWatch gives what watch gives, for as long as it is subscribed', async ({ run }) => {
  const seen = await run(async ({ vue, fromWatch, nextTick, ref }) => {
    const [a, b] = [ref(0), ref('x')]
    const seen = { changes: [], immediate: [], both: [], once: [] }
    const into = (name) => ({
      next: (value) => seen[name].push(value),
      complete: () => seen[name].push('end'),
    })
    const scope = vue.effectScope()
    const changes = scope.run(() => fromWatch(a).subscribe(into('changes')))
    scope.stop()
    fromWatch(() => a.value * 2, { immediate: true }).subscribe(into('immediate'))
    fromWatch([a, b]).subscribe(into('both'))
    fromWatch(a, { once: true }).subscribe(into('once'))
    a.value = 1
    await nextTick()
    changes.unsubscribe()
    a.value = 2
    await nextTick()
    return seen
  })
  expect(seen).toEqual({
    changes: [1],
    immediate: [0, 2, 4],
    both: [
      [1, 'x'],
      [2, 'x'],
    ],
    once: [1, 'end'],
  })
})

test('fromDomEvent follows a template ref through v-if, and lets go on unmount', async ({ run }) => {
  const heard = await run(async ({ vue, mount, fromDomEvent, nextTick, ref, useSubscribe }) => {
    const heard = []
    const isFirst = ref(true)
    const view = mount({
      components: { Second: { template: '<button id="second" />' } },
      setup() {
        const target = vue.useTemplateRef('button')
        useSubscribe(fromDomEvent(target, 'click'), (event) => heard.push(event.target.id))
        vue.onMounted(() => target.value.click())
        return { isFirst }
      },
      template: '<button v-if="isFirst" id="first" ref="button" /><Second v-else ref="button" />',
    })
    const first = view.find('button')
    isFirst.value = false
    await nextTick()
    const second = view.find('button')
    first.click()
    second.click()
    view.unmount()
    second.click()
    return heard
  })
  expect(heard).toEqual(['first', 'second'])
})

test('a getter that selects anew does not restart the source behind a state', async ({ run }) => {
  const seen = await run(({ vue, counted, ref, toState, useModel, useObservable, useValue }) =>
    [useValue, useObservable, (getter) => useModel(getter, () => {})].map((use) => {
      const [source$, count] = counted()
      const state = toState(source$, { a: 'A', b: 'B' })
      const key = ref('a')
      const scope = vue.effectScope()
      const value = scope.run(() => use(() => state.select(key.value)))
      key.value = 'b'
      const shown = `${value.value}: ${count.live} of ${count.started}`
      scope.stop()
      return `${shown}, then ${count.live}`
    }),
  )
  expect(seen).toEqual(Array(3).fill('B: 1 of 1, then 0'))
})

test('only a state is started before the state that it replaces has ended', async ({ run }) => {
  const seen = await run(({ vue, NEVER, tap, toState, useObservable }) => {
    const log = []
    const stream = (name) =>
      NEVER.pipe(tap({ subscribe: () => log.push(`+${name}`), finalize: () => log.push(`-${name}`) }))
    const source = vue.shallowRef(stream('a'))
    const scope = vue.effectScope()
    scope.run(() => useObservable(source))
    for (const next of [stream('b'), toState(stream('C'), 0), toState(stream('D'), 0), stream('e')]) {
      source.value = next
    }
    scope.stop()
    return log.join(' ')
  })
  expect(seen).toBe('+a -a +b -b +C +D -C -D +e -e')
})

test('a replaced state is not shown, even if the new one writes to it as it starts', async ({ run }) => {
  const seen = await run(({ vue, createState, defer, NEVER, toState, useValue }) => {
    const old = createState('old')
    const source = vue.shallowRef(old)
    const value = vue.effectScope().run(() => useValue(source))
    source.value = toState(
      defer(() => (old.set('written'), NEVER)),
      'new',
    )
    return value.value
  })
  expect(seen).toBe('new')
})
