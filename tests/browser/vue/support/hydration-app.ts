// One app for the server and the browser, which shows a persisted state in every way that the package offers.
import { defineFacade, derive } from '@rx-facade/js'
import { persist } from '@rx-facade/js/persist'
import { provideFacade, RxFacade, useFacade, useModel, useObservable, useValue } from '@rx-facade/vue'
import { map } from 'rxjs'
import { createSSRApp, defineAsyncComponent, h, hydrateOnInteraction, Suspense, withAsyncContext } from 'vue'

const list = defineFacade({
  name: 'list',
  initial: () => ({ title: 'default', items: [] }),
  setup({ state, run }) {
    run(persist(state, { key: 'list' }))
    const [title, items] = [state.nest('title'), state.nest('items')]
    return {
      title,
      items,
      summary: derive([title, items], (title, items) => `${title}:${items.length}`),
      add: () => items.update((all) => [...all, 'new']),
    }
  },
})

const Title = { setup: () => ({ title: useValue(useFacade(list).title) }), template: '<b>{{ title }}</b>' }

const Page = {
  subscriptions() {
    return { option: this.facade.title }
  },
  setup() {
    const facade = useFacade(list)
    return {
      facade,
      title: useModel(facade.title),
      items: useValue(facade.items),
      count: useValue(facade.state, ({ items }) => items.length),
      summary: useValue(facade.summary),
      stream: useObservable(facade.title.pipe(map((title) => title.toUpperCase())), 'waiting'),
    }
  },
  template: `<input v-model="title"><button v-stream:click="facade.add">+</button>
    <ul><li v-for="item in items">{{ item }}</li></ul>
    <output :class="title">{{ count }} {{ summary }} {{ option }} {{ stream }}</output>`,
}

let openGate
const gate = new Promise((resolve) => (openGate = resolve))
export { openGate }

/** `startedBy` says what restores stored state: start, app or setup. `isCareless` reads the state directly. */
export function createListApp({ initial, startedBy, isCareless }) {
  const facade = list.create({ initial })
  const Late = defineAsyncComponent(() => gate.then(() => Title))
  const app = createSSRApp({
    setup() {
      if (startedBy !== 'app') provideFacade(facade)
      return () => h('main', [h(Page), h(Late), isCareless && h('i', facade.title.get())])
    },
  }).use(RxFacade)
  if (startedBy === 'app') provideFacade(facade, app)
  if (startedBy === 'start') facade.start()
  return app
}

const titleIn = (tag) => ({ setup: Title.setup, template: `<${tag}>{{ title }}</${tag}>` })

/** The ways in which hydration pauses, each round a component that shows the title and has a child that does. */
export function createPausingApp({ initial }) {
  const Parent = {
    setup: Title.setup,
    components: { Child: titleIn('i') },
    template: '<b>{{ title }} <Child /></b>',
  }
  const Awaiting = {
    ...Parent,
    // As <script setup> compiles an await.
    async setup() {
      const [opened, restore] = withAsyncContext(() => gate)
      await opened
      restore()
      return Title.setup()
    },
  }
  const Lazy = defineAsyncComponent({ loader: async () => Parent, hydrate: hydrateOnInteraction('click') })
  const app = createSSRApp({
    render: () =>
      h('main', [
        h(
          'p',
          { id: 'suspense' },
          h(Suspense, () => h('span', [h(Awaiting), h(titleIn('u'))])),
        ),
        h('p', { id: 'lazy' }, h(Lazy)),
      ]),
  })
  provideFacade(list.create({ initial }), app)
  return app
}
