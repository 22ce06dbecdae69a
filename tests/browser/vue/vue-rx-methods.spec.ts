// Each scenario runs unchanged on the real vue-rx 6.2 with Vue 2, and on RxFacade with Vue 3.
import { expect, test } from './support/test'

test('$watchAsObservable: a path, a getter, immediate, deep and unsubscribing', async ({ compare }) => {
  const seen = await compare(async ({ mountRx, nextTick, pluck }) => {
    const view = mountRx({
      data: () => ({ user: { age: 1 } }),
      subscriptions() {
        return { age: this.$watchAsObservable('user.age', { immediate: true }).pipe(pluck('newValue')) }
      },
      template: '<p>{{ age }}</p>',
    })
    const { vm } = view
    const seen = [await view.text()]
    const subscription = vm
      .$watchAsObservable(function () {
        return this.user.age * 2
      })
      .subscribe((change) => seen.push(change))
    vm.$watchAsObservable('user', { deep: true }).subscribe(({ newValue }) => seen.push(newValue.age))
    vm.user.age = 2
    await nextTick()
    subscription.unsubscribe()
    vm.user.age = 3
    seen.push(await view.text())
    view.unmount()
    vm.user.age = 4
    await nextTick()
    return seen
  })
  expect(seen).toEqual(['1', { newValue: 4, oldValue: 2 }, 2, 3, '3'])
})

test('$watchAsObservable waits for data when it is subscribed in beforeCreate', async ({ compare }) => {
  const seen = await compare(async ({ mountRx, nextTick }) => {
    const seen = []
    const { vm } = mountRx({
      data: () => ({ a: 1 }),
      beforeCreate() {
        this.$watchAsObservable('a', { immediate: true }).subscribe(({ newValue }) => seen.push(newValue))
      },
      template: '<p />',
    })
    vm.a = 2
    await nextTick()
    return seen
  })
  expect(seen).toEqual([1, 2])
})

test('$subscribeTo takes callbacks or an observer, and ends without completing', async ({ compare }) => {
  const seen = await compare(({ mountRx, of, Subject }) => {
    const seen = []
    const note = (name) => (value) => seen.push([name, value])
    const [open$, failing$] = [new Subject(), new Subject()]
    const { vm, unmount } = mountRx({ template: '<p />' })
    vm.$subscribeTo(of(1), note('next'), null, note('complete'))
    vm.$subscribeTo(failing$, null, note('error'))
    vm.$subscribeTo(open$, { next: note('observer'), complete: note('never') })
    vm.$subscribeTo(open$, note('never')).unsubscribe()
    vm.$subscribeTo({ subscribe: (next) => (next(3), { unsubscribe: note('foreign end') }) }, note('foreign'))
    failing$.error('broken')
    open$.next(2)
    unmount()
    return [...seen.map((call) => call.join(' ').trim()), open$.observers.length]
  })
  expect(seen).toEqual(['next 1', 'complete', 'foreign 3', 'error broken', 'observer 2', 'foreign end', 0])
})

test('$eventToObservable gives emits, also after the parent has rendered again', async ({ compare }) => {
  const seen = await compare(async ({ mountRx, nextTick }) => {
    const seen = []
    const { vm } = mountRx({
      components: { Child: { props: ['n'], template: '<i>{{ n }}</i>' } },
      data: () => ({ n: 0 }),
      methods: { hear: (msg) => seen.push(`v-on ${msg}`) },
      template: '<p><Child ref="child" :n="n" @ping="hear" /></p>',
    })
    const { child } = vm.$refs
    const subscription = child.$eventToObservable(['ping', 'my-event']).subscribe((event) => seen.push(event))
    child.$emit('ping', 1, 'ignored')
    vm.n++
    await nextTick()
    child.$emit('my-event', 2)
    subscription.unsubscribe()
    child.$emit('ping', 3)
    return seen
  })
  expect(seen).toEqual(['v-on 1', { name: 'ping', msg: 1 }, { name: 'my-event', msg: 2 }, 'v-on 3'])
})

test('$eventToObservable gives lifecycle hooks by their Vue 2 names', async ({ compare }) => {
  const hooks = await compare(async ({ mountRx, nextTick, of }) => {
    const hooks = []
    const names = [
      'created',
      'beforeMount',
      'mounted',
      'beforeUpdate',
      'updated',
      'beforeDestroy',
      'destroyed',
    ]
    const view = mountRx({
      data: () => ({ n: 0 }),
      subscriptions() {
        this.$eventToObservable(names.map((name) => `hook:${name}`)).subscribe(({ name }) => hooks.push(name))
        return { other: of(1) }
      },
      template: '<p>{{ n }}</p>',
    })
    view.vm.n++
    await nextTick()
    view.unmount()
    return hooks.join(' ').replaceAll('hook:', '')
  })
  expect(hooks).toBe('created beforeMount mounted beforeUpdate updated beforeDestroy destroyed')
})

test('$fromDOMEvent hears matching descendants, or the root, of this instance only', async ({ compare }) => {
  const texts = await compare(async ({ mountRx, pluck, scan }) => {
    const options = {
      subscriptions() {
        return {
          typed: this.$fromDOMEvent('input', 'input').pipe(pluck('target', 'value')),
          clicks: this.$fromDOMEvent(null, 'click').pipe(scan((count) => count + 1, 0)),
        }
      },
      template: '<p><input><b />{{ typed }} {{ clicks }}</p>',
    }
    const [view, other] = [mountRx(options), mountRx(options)]
    await view.type('hi')
    await view.click('b')
    await view.click('p')
    return [await view.text(), await other.text()]
  })
  expect(texts).toEqual(['hi 1', ''])
})

test('$createObservableMethod gives the argument, an array of several, or adds the context', async ({
  compare,
}) => {
  const calls = await compare(({ mountRx }) => {
    const calls = []
    const { vm } = mountRx({ template: '<p />' })
    vm.$createObservableMethod('plain').subscribe((value) => calls.push(value))
    vm.$createObservableMethod('bound', true).subscribe(([value, context]) =>
      calls.push([value, context === vm]),
    )
    vm.plain()
    vm.plain(1)
    vm.plain(1, 2)
    vm.bound(3)
    return calls
  })
  expect(calls).toEqual([undefined, 1, [1, 2], [3, true]])
})
