// Where RxFacade differs from vue-rx, or meets something that only Vue 3 has.
import { expect, test } from './support/test'

test('a failed or invalid subscription is reported, and the others go on', async ({ run }) => {
  const seen = await run(async ({ mountRx, reported, of, throwError }) => {
    const view = mountRx({
      subscriptions: { failed: throwError(() => new Error('broken')), plain: 5, good: of('good') },
      template: '<p>{{ failed }}{{ plain }}{{ good }}</p>',
    })
    return [await view.text(), ...reported.splice(0)]
  })
  expect(seen).toEqual([
    'good',
    'broken',
    'subscriptions.plain is not an Observable. Move plain values to data().',
  ])
})

test('$subscribeTo refuses a non-Observable, and starts nothing after unmount', async ({ run }) => {
  const seen = await run(({ mountRx, counted, messageOf }) => {
    const [source$, count] = counted()
    const { vm, unmount } = mountRx({ template: '<p />' })
    const message = messageOf(() => vm.$subscribeTo(Promise.resolve()))
    unmount()
    vm.$subscribeTo(source$)
    return [message, count.started]
  })
  expect(seen).toEqual(['$subscribeTo() needs an Observable as its first argument.', 0])
})

test('a change in place shows only once the value is emitted again', async ({ run }) => {
  const texts = await run(async ({ mountRx, BehaviorSubject }) => {
    const user$ = new BehaviorSubject({ name: 'old' })
    const view = mountRx({ subscriptions: { user: user$ }, template: '{{ user.name }}' })
    view.vm.user.name = 'new'
    const before = await view.text()
    user$.next(user$.value)
    return [before, await view.text()]
  })
  expect(texts).toEqual(['old', 'new'])
})

test('an observable method exists while nothing subscribes to it', async ({ run }) => {
  const types = await run(({ mountRx }) => {
    const { vm } = mountRx({ observableMethods: ['save'], template: '<p />' })
    const before = typeof vm.save
    vm.save$.subscribe().unsubscribe()
    return [before, typeof vm.save]
  })
  expect(types).toEqual(['function', 'function'])
})

test('subscriptions outlast beforeUnmount, and hooks have their Vue 3 names too', async ({ run }) => {
  const seen = await run(({ mountRx, Subject }) => {
    const seen = []
    const last$ = new Subject()
    mountRx({
      created() {
        this.$subscribeTo(last$, (value) => seen.push(value))
        this.$eventToObservable(['hook:created', 'hook:beforeUnmount', 'hook:unmounted']).subscribe(
          ({ name }) => seen.push(name),
        )
      },
      beforeUnmount: () => last$.next('last'),
      template: '<p />',
    }).unmount()
    return seen.sort()
  })
  expect(seen).toEqual(['hook:beforeUnmount', 'hook:unmounted', 'last'])
})

test('an emit is heard once when the parent renders the same vnode again', async ({ run }) => {
  const seen = await run(async ({ vue, mountRx, nextTick, ref }) => {
    const heard = []
    let child
    const constant = vue.h({
      created() {
        child = this.$.proxy
        this.$eventToObservable('ping').subscribe(({ msg }) => heard.push(msg))
      },
      template: '<i />',
    })
    const renders = ref(0)
    mountRx({ render: () => vue.h('p', [renders.value, constant]) })
    while (renders.value < 3) {
      child.$emit('ping', renders.value++)
      await nextTick()
    }
    return { heard, attrs: Object.keys(child.$attrs) }
  })
  expect(seen).toEqual({ heard: [0, 1, 2], attrs: [] })
})

test('a key that data declares is deeply reactive, and the watch option sees it', async ({ run }) => {
  const seen = await run(async ({ mountRx, of }) => {
    const watched = []
    const view = mountRx({
      data: () => ({ user: null }),
      subscriptions: { user: of({ name: 'old' }) },
      watch: { user: ({ name }) => watched.push(name) },
      template: '{{ user.name }}',
    })
    await view.text()
    view.vm.user.name = 'new'
    return [await view.text(), watched]
  })
  expect(seen).toEqual(['new', ['old']])
})

test('on a component, .stop and .prevent apply to an emitted DOM event', async ({ run }) => {
  const heard = await run(async ({ mountRx }) => {
    const heard = []
    const view = mountRx({
      components: { Child: { template: `<button @click="$emit('go', $event); $emit('go', 'text')" />` } },
      methods: { hear: ({ event }) => heard.push(event.msg?.defaultPrevented ?? event.msg ?? 'bubbled') },
      template: '<p v-stream:click="hear"><Child v-stream:go.stop.prevent="hear" /></p>',
    })
    await view.click()
    return heard
  })
  expect(heard).toEqual([true, 'text'])
})
