// Mixes import and require across the core, a subpath entry and the adapters.
// Arguments: the adapters' names.
import { loaders } from './load.mjs'

const [reactName, vueName] = process.argv.slice(2)
const results = {}

for (const [way, load, loadOther] of [
  ['import', loaders.import, loaders.require],
  ['require', loaders.require, loaders.import],
]) {
  const { batch, defineFacade, derive } = await loadOther('@rx-facade/js')
  const core = await load('@rx-facade/js')
  const react = await load(reactName)
  const vue = await load(vueName)
  const { createHistory } = await load('@rx-facade/js/history')
  const { createRouter } = await load('@rx-facade/js/router')

  const a = core.createState(1)
  const b = react.createState(10)
  const history = createHistory(a)
  const router = createRouter({ routes: { home: '/' }, mode: 'memory' })
  const recording = history.features$.subscribe()
  const stopRouter = router.start()
  const sum = derive([a, b], (x, y) => x + y)
  const sums = []
  sum.subscribe((value) => sums.push(value))
  batch(() => {
    a.set(2)
    b.set(20)
  })
  const subpaths = derive([history.canUndo, router.route], (canUndo, { name }) => [canUndo, name]).get()
  recording.unsubscribe()
  stopRouter()

  // The provider comes from one loader and its consumer from the other.
  const counter = defineFacade({ name: 'counter', initial: () => ({ count: 7 }), setup() {} })

  const { createElement } = loaders.require('react')
  const otherReact = await loadOther(reactName)
  const Count = () => `${react.useValue(react.useFacade(counter).state).count} ${react.useValue(sum)}`
  const reactHtml = loaders
    .require('react-dom/server')
    .renderToString(
      createElement(otherReact.FacadeProvider, { facade: counter.create() }, createElement(Count)),
    )

  const { createSSRApp, h } = loaders.require('vue')
  const otherVue = await loadOther(vueName)
  const VueCount = {
    setup() {
      const [state, total] = [vue.useValue(vue.useFacade(counter).state), vue.useValue(sum)]
      return () => `${state.value.count} ${total.value}`
    },
  }
  const app = createSSRApp({
    setup() {
      otherVue.provideFacade(counter.create())
      return () => h(VueCount)
    },
  })
  const vueHtml = await loaders.require('vue/server-renderer').renderToString(app)

  results[way] = { sums, subpaths, reactHtml, vueHtml }
}
console.log(JSON.stringify(results))
