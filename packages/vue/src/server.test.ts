import { connect, createEvent, createState, defineFacade } from '@rx-facade/js'
import * as api from '@rx-facade/vue'
import { text } from 'node:stream/consumers'
import { BehaviorSubject, filter, firstValueFrom, Observable } from 'rxjs'
import { computed, createSSRApp, h, onServerPrefetch } from 'vue'
import { renderToNodeStream, renderToString } from 'vue/server-renderer'
import { captureErrors, nextTask } from '../../../tests/support/observe'

const { provideFacade, RxFacade, useFacade, useJustSubscribe, useObservable, useValue } = api
const errors = captureErrors()
let live
const counted$ = new Observable(() => {
  live++
  return () => live--
})
beforeEach(() => void (live = 0))
afterEach(() => expect(errors).toEqual([]))

const session = defineFacade({
  name: 'session',
  initial: () => ({ user: '' }),
  setup({ state, run }, { user$ }) {
    run(counted$, connect(state, 'user', user$))
    return { user: state.select('user') }
  },
})

const User = {
  subscriptions: { option: counted$ },
  setup() {
    const facade = useFacade(session)
    const user = useValue(facade.user)
    useJustSubscribe(counted$)
    onServerPrefetch(() => firstValueFrom(facade.user.pipe(filter(Boolean))))
    return () => h('p', user.value)
  },
}

describe.each([
  ['renderToString', renderToString],
  ['renderToNodeStream', (app) => text(renderToNodeStream(app))],
])('%s', (_name, render) => {
  it('shares nothing among 100 interleaved renders, and leaves no subscription', async () => {
    const requests = Array.from({ length: 100 }, (_, id) => {
      const login = createEvent()
      const facade = session.create({ deps: { user$: login.$ } })
      const isOnApp = id % 2
      const app = createSSRApp({ setup: () => (isOnApp || provideFacade(facade), () => h(User)) }).use(
        RxFacade,
      )
      if (isOnApp) provideFacade(facade, app)
      return { login: () => login.handler(`user ${id}`), html: render(app) }
    })
    expect(live).toBe(300)

    for (let turn = 0; turn < 100; turn++) {
      // 37 shares no factor with 100, so this visits each request once, out of order.
      const request = requests[(turn * 37) % 100]
      request.login()
      await request.html
      expect(live).toBe(297 - 3 * turn)
    }
    const pages = await Promise.all(requests.map(({ html }) => html))
    expect(pages).toEqual(requests.map((_, id) => `<p>user ${id}</p>`))
  })

  it('leaves no subscription when the render fails', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation()
    const app = createSSRApp({
      async setup() {
        useJustSubscribe(counted$)
        return () => {
          throw new Error(`failed with ${live} live`)
        }
      },
    })
    await expect(render(app)).rejects.toThrow('failed with 1 live')
    await nextTask()
    expect(live).toBe(0)
    warn.mockRestore()
  })
})

it('starts nothing for an app that is never rendered', () => {
  provideFacade(session.create({ deps: { user$: counted$ } }), createSSRApp(User))
  expect(live).toBe(0)
})

it('runs an instance that is given to the app during its render', async () => {
  const facade = session.create({ deps: { user$: new BehaviorSubject('Ada') } })
  const app = createSSRApp({ setup: () => (provideFacade(facade, app), () => h('p', facade.user.get())) })
  expect(await renderToString(app)).toBe('<p>Ada</p>')
  expect(live).toBe(0)
})

it('renders the latest value of a ref that setup has already read', async () => {
  const state = createState(1)
  const app = createSSRApp({
    async setup() {
      const value = useValue(state)
      const double = computed(() => value.value * 2)
      const before = double.value
      await nextTask()
      state.set(2)
      return () => h('p', `${before} ${value.value} ${double.value}`)
    },
  })
  expect(await renderToString(app)).toBe('<p>2 2 4</p>')
})

it('renders the initial value of a stream without subscribing, and ignores v-stream', async () => {
  const stream$ = new BehaviorSubject('current')
  const app = createSSRApp({
    domStreams: ['click$'],
    subscriptions() {
      return { key: this.$fromDOMEvent('input', 'keyup') }
    },
    setup: () => ({ value: useObservable(stream$, 'initial'), stream$ }),
    template: '<p v-stream:click="click$">{{ value }} {{ stream$.observed }}{{ key }}</p>',
  })
  expect(await renderToString(app.use(RxFacade))).toBe('<p>initial false</p>')
})
