// Each scenario runs unchanged on the real vue-rx 6.2 with Vue 2, and on RxFacade with Vue 3.
import { expect, test } from './support/test'

test('the comparison runs on Vue 2 and Vue 3', async ({ run, inVueRx }) => {
  const major = ({ vue }) => parseInt(vue.version)
  expect([await inVueRx(major), await run(major)]).toEqual([2, 3])
})

test('subscriptions render, feed computed and $observables, and end with the instance', async ({
  compare,
}) => {
  const seen = await compare(async ({ mountRx, BehaviorSubject, Subject }) => {
    const count$ = new BehaviorSubject(1)
    const view = mountRx({
      subscriptions: { count: count$, silent: new Subject() },
      computed: {
        double() {
          return this.count * 2
        },
      },
      template: '<p>{{ count }} {{ double }} {{ typeof silent }}</p>',
    })
    const first = await view.text()
    count$.next(2)
    const second = await view.text()
    const isExposed = view.vm.$observables.count === count$
    view.unmount()
    return [first, second, isExposed, count$.observers.length]
  })
  expect(seen).toEqual(['1 2 undefined', '2 4 undefined', true, 0])
})

test('subscriptions() sees props and data, fills a declared key, and runs before created', async ({
  compare,
}) => {
  const text = await compare(({ mountRx, of }) => {
    const Child = {
      props: ['name'],
      data: () => ({ greeting: 'Hi', declared: null, early: null }),
      subscriptions() {
        return { message: of(`${this.greeting} ${this.name}`), declared: of('filled') }
      },
      created() {
        this.early = this.message
      },
      template: '<i>{{ early }} {{ $data.declared }};</i>',
    }
    return mountRx({ components: { Child }, template: '<p><Child name="A" /><Child name="B" /></p>' }).text()
  })
  expect(text).toBe('Hi A filled;Hi B filled;')
})

test('subscriptions merge with those of mixins and extends, and the own key wins', async ({ compare }) => {
  const text = await compare(({ mountRx, of }) =>
    mountRx({
      extends: { subscriptions: { a: of('base'), b: of('base'), c: of('base') } },
      mixins: [{ subscriptions: () => ({ b: of('mixin'), c: of('mixin') }) }],
      subscriptions: { c: of('own') },
      template: '<p>{{ a }} {{ b }} {{ c }}</p>',
    }).text(),
  )
  expect(text).toBe('base mixin own')
})

test('an array that is changed in place and emitted again renders', async ({ compare }) => {
  const text = await compare(({ mountRx, BehaviorSubject }) => {
    const list$ = new BehaviorSubject(['a'])
    const view = mountRx({ subscriptions: { list: list$ }, template: '<p>{{ list.join() }}</p>' })
    list$.value.push('b')
    list$.next(list$.value)
    return view.text()
  })
  expect(text).toBe('a,b')
})

test('domStreams and v-stream, with changing data and listener options', async ({ compare }) => {
  const texts = await compare(async ({ mountRx, merge, pluck, scan, startWith }) => {
    const view = mountRx({
      data: () => ({ step: 1 }),
      domStreams: ['plus$', 'bonus$'],
      subscriptions() {
        return {
          count: merge(this.plus$, this.bonus$).pipe(
            pluck('data'),
            startWith(0),
            scan((a, b) => a + b),
          ),
        }
      },
      template: `<p><button v-stream:click="{ subject: plus$, data: step }" />{{ count }}
        <a v-stream:click="{ subject: bonus$, data: 100, options: { once: true } }" /></p>`,
    })
    const texts = []
    for (const selector of ['button', 'button', 'a', 'a']) {
      await view.click(selector)
      view.vm.step = 10
      texts.push(await view.text())
    }
    return texts
  })
  expect(texts).toEqual(['1', '11', '111', '111'])
})

test('v-stream modifiers: stop, prevent and native', async ({ compare }) => {
  const heard = await compare(async ({ mountRx }) => {
    const heard = []
    const view = mountRx({
      components: { Child: { template: `<b @click="$emit('click', 'emitted')" />` } },
      domStreams: ['all$'],
      template: `<p v-stream:click="{ subject: all$, data: 'parent' }">
        <a v-stream:click.stop.prevent="{ subject: all$, data: 'link' }" />
        <Child v-stream:click="{ subject: all$, data: 'emit' }"
          v-stream:click.native="{ subject: all$, data: 'native' }" /></p>`,
    })
    view.vm.all$.subscribe(({ event, data }) =>
      heard.push([data, event instanceof Event ? event.defaultPrevented : event]),
    )
    await view.click('a')
    await view.click('b')
    return heard
  })
  expect(heard).toEqual([
    ['link', true],
    ['emit', { name: 'click', msg: 'emitted' }],
    ['native', false],
    ['parent', false],
  ])
})

test('observableMethods, as an array and as an object', async ({ compare }) => {
  const texts = await compare(async ({ mountRx }) => {
    const texts = []
    for (const [observableMethods, stream] of [
      [['save'], 'save$'],
      [{ save: 'saves' }, 'saves'],
    ]) {
      const view = mountRx({
        observableMethods,
        subscriptions() {
          return { saved: this[stream] }
        },
        template: `<button @click="save('draft')">{{ saved }}</button>`,
      })
      await view.click()
      texts.push(await view.text())
    }
    return texts
  })
  expect(texts).toEqual(['draft', 'draft'])
})
