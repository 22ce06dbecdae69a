import { text } from 'node:stream/consumers'

const pause = () => new Promise((resolve) => setTimeout(resolve, 5))
const fail = () => {
  throw new Error('failed')
}

let Vue, renderer, adapter, counted$, counts, definition

/** Loads everything anew, since Vue picks its build as it loads, and a process's first render is a case apart. */
function load(mode) {
  jest.resetModules()
  delete globalThis.__VUE_INSTANCE_SETTERS__
  jest.replaceProperty(process, 'env', { ...process.env, NODE_ENV: mode })
  const [rxjs, core] = [jest.requireActual('rxjs'), jest.requireActual('@rx-facade/js')]
  Vue = jest.requireActual('vue')
  renderer = jest.requireActual('vue/server-renderer')
  adapter = jest.requireActual('@rx-facade/vue')
  const own = (counts = { started: 0, live: 0 })
  counted$ = new rxjs.Observable(() => {
    own.started++
    own.live++
    return () => own.live--
  })
  definition = core.defineFacade({
    name: 'counted',
    initial: () => ({}),
    setup: ({ run }) => (run(counted$), {}),
  })
}

beforeEach(() => ['warn', 'error'].forEach((name) => jest.spyOn(console, name).mockImplementation()))
afterEach(() => jest.restoreAllMocks())

const subscribe = () => adapter.useJustSubscribe(counted$)
const Subscriber = { setup: subscribe, render: () => '' }
const Slow = { setup: pause, render: () => Vue.h(Subscriber) }
const broken = { template: '<p>{{ missing.name }}</p>' }

/** Each gives a component that subscribes, by itself or through a child, and fails. */
const failures = {
  'setup throws': () => ({ ...broken, setup: () => (subscribe(), fail()) }),
  'setup throws after asking to prefetch': () => ({
    ...broken,
    setup: () => (subscribe(), Vue.onServerPrefetch(pause), fail()),
  }),
  'created throws': () => ({ ...broken, setup: subscribe, created: fail }),
  'an async setup rejects': () => ({ ...broken, setup: () => (subscribe(), pause().then(fail)) }),
  'a prefetch throws': () => ({ ...broken, setup: subscribe, serverPrefetch: fail }),
  'a template throws': () => ({ ...broken, setup: subscribe }),
  'a render function throws': () => ({ setup: () => (subscribe(), fail) }),
  'a render function throws after an await': () => ({ setup: () => (subscribe(), pause().then(() => fail)) }),
  'a template throws after its child has rendered': () => ({
    components: { Subscriber },
    template: '<Subscriber />{{ missing.name }}',
  }),
  'a directive throws': () => ({
    render: () => [Vue.h(Subscriber), Vue.withDirectives(Vue.h('p'), [[{ getSSRProps: fail }]])],
  }),
  'a functional sibling throws': () => ({ render: () => [Vue.h(Subscriber), Vue.h(() => fail())] }),
  'a sibling throws before a slow one has subscribed': () => ({
    render: () => [Vue.h(Slow), Vue.h({ ...broken })],
  }),
  'a sibling of a loaded async component throws': async () => {
    const Loaded = Vue.defineAsyncComponent(async () => ({ render: () => '' }))
    await renderer.renderToString(Vue.createSSRApp({ render: () => Vue.h(Loaded) }))
    return { render: () => [Vue.h(Subscriber), Vue.h(Loaded), Vue.h({ ...broken })] }
  },
  'an async component throws': () => ({
    render: () => [
      Vue.h(Subscriber),
      Vue.h(Vue.defineAsyncComponent(() => pause().then(() => ({ ...broken })))),
    ],
  }),
}

const places = {
  'the root': (component) => Vue.createSSRApp(component),
  'a child': (Child) => Vue.createSSRApp({ components: { Child }, template: '<main><Child /></main>' }),
  'a child of a provider': (child) =>
    Vue.createSSRApp({ setup: () => (adapter.provideFacade(definition.create()), () => Vue.h(child)) }),
  'the root of an app that provides': (component) => {
    const app = Vue.createSSRApp(component)
    adapter.provideFacade(definition.create(), app)
    return app
  },
}

const renders = {
  renderToString: (app) => renderer.renderToString(app),
  renderToNodeStream: async (app) => text(renderer.renderToNodeStream(app)),
  renderToWebStream: async (app) => text(renderer.renderToWebStream(app)),
}

async function eventually(isDone) {
  for (let turn = 0; turn < 200 && !isDone(); turn++) await pause()
}

describe.each(['development', 'production'])('in %s', (mode) => {
  describe.each(Object.keys(places))('in %s', (place) => {
    it.each(Object.keys(failures))('nothing stays subscribed when %s', async (failure) => {
      load(mode)
      for (const render of Object.values(renders)) {
        const app = places[place](await failures[failure]())
        const providers = Number(place.includes('provide'))
        app.config.throwUnhandledErrorInProduction = true
        counts.started = 0
        await expect(render(app)).rejects.toThrow()
        await eventually(() => counts.started > providers && !counts.live)
        expect(counts).toEqual({ started: providers + 1, live: 0 })
      }
    })
  })

  const waits = {
    'an async setup': (wait) => ({ setup: wait }),
    'the serverPrefetch option': (wait) => ({ serverPrefetch: wait }),
    onServerPrefetch: (wait) => ({ setup: () => void Vue.onServerPrefetch(wait) }),
    'an async component': (wait) => Vue.defineAsyncComponent(() => wait().then(() => ({ render: () => '' }))),
  }

  it.each(Object.keys(waits))(
    'features go on while %s waits, before or after their component',
    async (name) => {
      load(mode)
      for (const order of ['slice', 'reverse']) {
        let liveAfterWait
        const waiting = waits[name](async () => {
          for (let turn = 0; turn < 3; turn++) await pause()
          liveAfterWait = counts.live
        })
        const children = [Subscriber, { render: () => '', ...waiting }][order]()
        await renders.renderToString(
          Vue.createSSRApp({ render: () => children.map((child) => Vue.h(child)) }),
        )
        expect([liveAfterWait, counts.live]).toEqual([1, 0])
      }
    },
  )

  it.each(Object.keys(waits))(
    "features go on in a process's first render, if %s began first",
    async (name) => {
      load(mode)
      let liveAfterWait
      const wait = () =>
        pause()
          .then(pause)
          .then(() => void (liveAfterWait = counts.live))
      const Early = { render: () => '', ...waits[name](wait) }
      await renders.renderToString(Vue.createSSRApp({ render: () => [Vue.h(Early), Vue.h(Subscriber)] }))
      expect([liveAfterWait, counts.live]).toEqual([1, 0])
    },
  )

  it('features go on if the package is first imported while an earlier component waits', async () => {
    load(mode)
    globalThis.__VUE_INSTANCE_SETTERS__.length = 1
    const vue = Vue
    let liveAfterWait
    const Early = {
      render: () => '',
      serverPrefetch: () =>
        pause()
          .then(pause)
          .then(() => (liveAfterWait = counts.live)),
    }
    function setup() {
      jest.resetModules()
      jest.doMock('vue', () => vue)
      jest.requireActual('@rx-facade/vue').useJustSubscribe(counted$)
      jest.dontMock('vue')
      return () => ''
    }
    await renders.renderToString(Vue.createSSRApp({ render: () => [Vue.h(Early), Vue.h({ setup })] }))
    expect([liveAfterWait, counts.live]).toEqual([1, 0])
  })

  it('two copies of the package follow one failed render', async () => {
    load(mode)
    const [vue, first] = [Vue, adapter]
    jest.resetModules()
    jest.doMock('vue', () => vue)
    const second = jest.requireActual('@rx-facade/vue')
    jest.dontMock('vue')
    const Failing = { ...broken, setup: pause }
    const setup = () => (
      [first, second].forEach((copy) => copy.useJustSubscribe(counted$)),
      () => Vue.h(Failing)
    )
    const app = Vue.createSSRApp({ setup })
    app.config.throwUnhandledErrorInProduction = true
    await expect(renders.renderToString(app)).rejects.toThrow('name')
    await eventually(() => !counts.live)
    expect([first === second, counts]).toEqual([false, { started: 2, live: 0 }])
  })

  it('an error that the app handles, and a render that fails meanwhile, stop nothing', async () => {
    load(mode)
    let resume
    const Waiting = { template: '<i />', serverPrefetch: () => new Promise((resolve) => (resume = resolve)) }
    const app = places['a child of a provider']({ render: () => [Vue.h({ render: fail }), Vue.h(Waiting)] })
    app.config.errorHandler = () => {}
    const html = renders.renderToString(app)

    const failing = Vue.createSSRApp(failures['a template throws']())
    failing.config.throwUnhandledErrorInProduction = true
    await expect(renders.renderToString(failing)).rejects.toThrow()
    await eventually(() => counts.live < 2)
    await pause()
    expect(counts.live).toBe(1)
    resume()
    expect(await html).toContain('<i></i>')
    expect(counts.live).toBe(0)
  })
})
