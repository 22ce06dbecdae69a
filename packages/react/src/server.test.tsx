import { createState, defineFacade } from '@rx-facade/js'
import * as hooks from '@rx-facade/react'
import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import { Suspense, use } from 'react'
import { renderToPipeableStream, renderToString } from 'react-dom/server'
import { Observable } from 'rxjs'
import { nextTask } from '../../../tests/support/observe'

const withoutComments = (html) => html.replace(/<!--.*?-->/g, '')

it('shares nothing between 100 interleaved streaming renders, and subscribes to nothing', async () => {
  const subscribed = jest.fn()
  const stream$ = new Observable(subscribed)
  const session = defineFacade({
    name: 'session',
    initial: () => ({ user: 'nobody', order: 'none' }),
    setup({ state, run }) {
      run(stream$)
      return { update: state.update }
    },
  })

  function User() {
    const { state } = hooks.useFacade(session)
    const local = hooks.useLocalFacade(session)
    hooks.useSubscribe(stream$, () => {})
    hooks.useJustSubscribe(stream$)
    hooks.useFeatures(() => [stream$], [])
    const parts = [
      hooks.useValue(state).user,
      hooks.useValue(local.state).user,
      hooks.useObservable(stream$, 'idle'),
    ]
    return <h1>{parts.join()}</h1>
  }
  function Order({ loaded }) {
    use(loaded)
    const { state } = hooks.useFacade(session)
    return (
      <p>
        <hooks.Live value={state.select('order')} /> of {hooks.useValue(state, ({ user }) => user)}
      </p>
    )
  }

  const requests = Array.from({ length: 100 }, (_, id) => {
    const facade = session.create({ initial: { user: `user${id}` } })
    jest.spyOn(facade.state, 'subscribe').mockImplementation(subscribed)
    const output = new PassThrough()
    let load
    const loaded = new Promise((resolve) => (load = resolve)).then(() =>
      facade.update({ order: `order${id}` }),
    )
    const shell = new Promise((resolve, reject) => {
      const { pipe } = renderToPipeableStream(
        <hooks.FacadeProvider facade={facade}>
          <main>
            <User />
            <Suspense fallback="loading">
              <Order loaded={loaded} />
            </Suspense>
          </main>
        </hooks.FacadeProvider>,
        { onShellReady: () => resolve(pipe(output)), onError: reject },
      )
    })
    return { shell, load, html: text(output) }
  })
  await Promise.all(requests.map(({ shell }) => shell))
  // 37 and 100 are coprime, so this finishes every request, out of order.
  for (let turn = 0; turn < 100; turn++) {
    requests[(turn * 37) % 100].load()
    await nextTask()
  }

  for (const [id, { html }] of requests.entries()) {
    expect(withoutComments(await html).match(/<h1>.*?<\/h1>|loading|<p>.*?<\/p>/g)).toEqual([
      `<h1>user${id},nobody,idle</h1>`,
      'loading',
      `<p>order${id} of user${id}</p>`,
    ])
  }
  expect(subscribed).not.toHaveBeenCalled()
})

it('renders the current value, also after a restore', () => {
  const state = createState('initial')
  state.set('from a cookie', 'restore')
  const View = () => hooks.useValue(state)
  expect(renderToString(<View />)).toBe('from a cookie')
})
