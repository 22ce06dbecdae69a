import { expect, test } from './support/test'

test('v-stream sends { event, data } to a Subject or a handler, with no plugin', async ({ run }) => {
  const heard = await run(async ({ mount, Subject, vStream }) => {
    const heard = []
    const handler = ({ event, data }) => heard.push([event.target.id, event.type, data])
    const subject = new Subject()
    subject.subscribe(handler)
    const view = mount({
      directives: { stream: vStream },
      setup: () => ({ subject, handler }),
      template: `<button id="a" v-stream:click="subject" /><button id="b" v-stream:click="handler" />
        <button id="c" v-stream:click="{ subject: handler, data: 0 }" />`,
    })
    for (const id of ['#a', '#b', '#c']) await view.click(id)
    return heard
  })
  expect(heard).toEqual([
    ['a', 'click', undefined],
    ['b', 'click', undefined],
    ['c', 'click', 0],
  ])
})

test('v-stream follows its data, subject and event name', async ({ run }) => {
  const heard = await run(async ({ mountRx, nextTick }) => {
    const heard = []
    const to =
      (name) =>
      ({ event, data }) =>
        heard.push(`${name} ${event.type} ${data}`)
    const { vm, find } = mountRx({
      data: () => ({ name: 'click', subject: to('first'), data: 1 }),
      template: '<button v-stream:[name]="{ subject, data }" />',
    })
    for (const change of [{}, { data: 2 }, { subject: to('second') }, { name: 'keyup' }, { name: null }]) {
      Object.assign(vm, change)
      await nextTick()
      for (const type of ['click', 'keyup']) find('button').dispatchEvent(new Event(type))
    }
    return heard
  })
  expect(heard).toEqual(['first click 1', 'first click 2', 'second click 2', 'second keyup 2'])
})

test('v-stream adds one listener however often it renders, and removes it', async ({ run }) => {
  const calls = await run(async ({ mountRx, nextTick }) => {
    const calls = []
    const spy = {
      created(element) {
        for (const method of ['addEventListener', 'removeEventListener']) {
          element[method] = (...args) => {
            calls.push(`${method} ${element.id}`)
            EventTarget.prototype[method].apply(element, args)
          }
        }
      },
    }
    const view = mountRx({
      directives: { spy },
      data: () => ({ isShown: true, data: 0 }),
      methods: { subject: () => calls.push('heard') },
      template: `<p><button id="a" v-if="isShown" v-spy v-stream:click="{ subject, data, options: { capture: true } }" />
        <button id="b" v-spy v-stream:click="subject" /></p>`,
    })
    const buttons = [view.find('#a'), view.find('#b')]
    for (const change of [{ data: 1 }, { data: 2 }, { isShown: false }]) {
      Object.assign(view.vm, change)
      await nextTick()
    }
    view.unmount()
    buttons.forEach((button) => button.click())
    return calls
  })
  expect(calls).toEqual([
    'addEventListener a',
    'addEventListener b',
    'removeEventListener a',
    'removeEventListener b',
  ])
})

test('on a component, v-stream gives its emits beside v-on, and leaks no attribute', async ({ run }) => {
  const seen = await run(async ({ mount, nextTick, vStream }) => {
    const heard = []
    let child
    const Child = {
      emits: ['pageChange'],
      setup(_props, { emit, attrs }) {
        child = { emit, attrs }
      },
      template: '<button />',
    }
    const view = mount({
      components: { Child },
      directives: { stream: vStream },
      data: () => ({ data: 1, isShown: true }),
      methods: { subject: (value) => heard.push(value), listener: (page) => heard.push(`v-on ${page}`) },
      template: `<Child v-if="isShown" v-stream:page-change="{ subject, data }" @page-change="listener"
        v-stream:click="subject" />`,
    })
    child.emit('pageChange', 'a')
    view.vm.data = 2
    await nextTick()
    // A DOM event of the root element is not an emit.
    await view.click()
    child.emit('pageChange', 'b')
    const attrs = Object.keys(child.attrs)
    view.vm.isShown = false
    await nextTick()
    child.emit('pageChange', 'late')
    return { heard, attrs }
  })
  expect(seen).toEqual({
    heard: [
      'v-on a',
      { event: { name: 'page-change', msg: 'a' }, data: 1 },
      'v-on b',
      { event: { name: 'page-change', msg: 'b' }, data: 2 },
    ],
    attrs: [],
  })
})

for (const plugin of ['with', 'without']) {
  test(`v-stream hears each kind of component once per emit, ${plugin} the plugin`, async ({ run }) => {
    const scenario = async ({ vue, mount, vStream, RxFacade }, hasPlugin) => {
      const emitter = (name, template) => ({ data: () => ({ name, isFirst: true }), template })
      const button = `<button :id="name" @click="isFirst = !isFirst; $emit('pick', name)" />`
      const loading = Promise.resolve(emitter('Async', button))
      const components = {
        Functional: (_props, { emit }) =>
          vue.h('button', { id: 'Functional', onClick: () => emit('pick', 'Functional') }),
        Async: vue.defineAsyncComponent(() => loading),
        Swapping: emitter('Swapping', button.replace(':id', ':key="isFirst" :id')),
        Animated: emitter('Animated', `<Transition>${button}</Transition>`),
        Wrapper: {
          components: { Inner: emitter('Wrapper', button) },
          template: `<Inner @pick="$emit('pick', $event)" />`,
        },
      }
      const names = Object.keys(components)
      const heard = []
      const view = mount(
        {
          components,
          directives: { stream: vStream },
          methods: { hear: ({ event }) => heard.push(event.msg) },
          template: names.map((name) => `<${name} v-stream:pick="hear" />`).join(''),
        },
        (app) => hasPlugin && app.use(RxFacade),
      )
      while (!view.find('#Async')) await new Promise((resolve) => setTimeout(resolve))
      for (const name of [...names, ...names]) await view.click(`#${name}`)
      return heard
    }
    const names = ['Functional', 'Async', 'Swapping', 'Animated', 'Wrapper']
    expect(await run(`(kit) => (${scenario})(kit, ${plugin === 'with'})`)).toEqual([...names, ...names])
  })
}

test('with the plugin, v-stream hears a component that has no root element of its own', async ({ run }) => {
  const heard = await run(({ mountRx }) => {
    const heard = []
    const emitting = (name) => ({
      mounted() {
        this.$emit('pick', name)
      },
    })
    mountRx({
      components: {
        Several: { ...emitting('several'), template: '<i /><b />' },
        Renderless: {
          ...emitting('renderless'),
          setup:
            (_props, { slots }) =>
            () =>
              slots.default()[0],
        },
      },
      methods: { hear: ({ event }) => heard.push(event.msg) },
      template: '<Several v-stream:pick="hear" /><Renderless v-stream:pick="hear"><p /></Renderless>',
    })
    return heard
  }, /non-element root node/)
  expect(heard).toEqual(['several', 'renderless'])
})

test('a handler that throws is reported, and hears the next event', async ({ run }) => {
  const errors = await run(async ({ mountRx, reported }) => {
    let clicks = 0
    const fail = () => {
      throw new Error(`click ${++clicks}`)
    }
    const view = mountRx({ methods: { fail }, template: '<button v-stream:click="fail" />' })
    await view.click()
    await view.click()
    return reported.splice(0)
  })
  expect(errors).toEqual(['click 1', 'click 2'])
})

test('v-stream without a name or a receiver says what it needs', async ({ run }) => {
  const errors = await run(async ({ mountRx, reported }) => {
    await mountRx({ template: '<i v-stream="() => {}" /><button v-stream:click="{ data: 1 }" />' }).click()
    return reported.splice(0)
  })
  expect(errors).toEqual([
    'Vue caught: v-stream needs an event name, as in v-stream:click.',
    'Vue caught: v-stream:click needs a Subject, a handler or { subject, data, options }.',
  ])
})
