import { expect, test } from './support/test'

/** Each mounts a vnode of the component twice. */
const ways = {
  'shown again by its parent': async ({ mount, nextTick, ref, vue }, component) => {
    const [kept, isShown] = [vue.h(component), ref(true)]
    mount({ render: () => vue.h('div', [isShown.value && kept]) })
    isShown.value = false
    await nextTick()
    isShown.value = true
    await nextTick()
  },
  'inside a kept element, under a new parent': ({ mount, vue }, component) => {
    const kept = vue.h('p', [vue.h(component)])
    mount({ render: () => kept }).unmount()
    mount({ render: () => kept })
  },
  'in the slot of a kept component': ({ mount, vue }, component) => {
    const child = vue.h(component)
    const kept = vue.h({ render: () => child })
    mount({ render: () => kept }).unmount()
    mount({ render: () => kept })
  },
  'twice at once': ({ mount, vue }, component) => {
    const kept = vue.h(component)
    mount({ render: () => vue.h('div', [kept, kept]) })
  },
  'given to render() again': ({ vue }, component) => {
    const [kept, container] = [vue.h(component), document.body.appendChild(document.createElement('div'))]
    for (const vnode of [kept, null, kept, null]) vue.render(vnode, container)
  },
  'inside an element that is given to render() again': ({ vue }, component) => {
    const kept = vue.h('p', [vue.h(component)])
    const container = document.body.appendChild(document.createElement('div'))
    for (const vnode of [kept, null, kept, null]) vue.render(vnode, container)
  },
  'given to render() for a second container': ({ vue }, component) => {
    const kept = vue.h(component)
    for (const tag of ['div', 'p']) vue.render(kept, document.body.appendChild(document.createElement(tag)))
  },
}

async function firstRenders(kit, mountTwice) {
  const { BehaviorSubject, createState, persist, useObservable, useValue, vue } = kit
  const saved = new Map()
  const storage = {
    getItem: (key) => saved.get(key) ?? null,
    setItem: saved.set.bind(saved),
    removeItem() {},
  }
  const earlier = createState({ text: 'default' })
  const saving = persist(earlier, { key: 'kept', storage }).subscribe()
  earlier.update({ text: 'stored' })
  saving.unsubscribe()
  const state = createState({ text: 'default' })
  const restoring = persist(state, { key: 'kept', storage }).subscribe()

  const rendered = []
  await mountTwice(kit, {
    setup() {
      const [text, stream] = [
        useValue(state.select('text')),
        useObservable(new BehaviorSubject('now'), 'initial'),
      ]
      return () => (rendered.push(`${text.value} ${stream.value}`), vue.h('b'))
    },
  })
  restoring.unsubscribe()
  return rendered
}

for (const [name, mountTwice] of Object.entries(ways)) {
  test(`a kept vnode renders current values from the first: ${name}`, async ({ run }) => {
    expect(await run(`(kit) => (${firstRenders})(kit, ${mountTwice})`)).toEqual(['stored now', 'stored now'])
  })
}
