// Streams 100 pages at once, finishes them out of order, and prints them with the count of subscriptions.
import { defineFacade } from '@rx-facade/js'
import * as hooks from '@rx-facade/react'
import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import { setImmediate as nextTask } from 'node:timers/promises'
import { Suspense } from 'react'
import { renderToPipeableStream } from 'react-dom/server'
import { Observable } from 'rxjs'

let subscriptions = 0
const stream$ = new Observable(() => void subscriptions++)

const session = defineFacade({
  name: 'session',
  initial: () => ({ user: 'nobody', order: 'none' }),
  setup({ state, run }) {
    run(stream$)
    return { update: state.update, order: state.select('order') }
  },
})

function User() {
  const { state } = hooks.useFacade(session)
  const local = hooks.useLocalFacade(session)
  hooks.useSubscribe(stream$, () => {})
  hooks.useJustSubscribe(stream$)
  hooks.useFeatures(() => [stream$], [])
  const users = [hooks.useValue(state).user, hooks.useValue(local.state).user]
  return <h1>{`${users} ${hooks.useObservable(stream$, 'idle')}`}</h1>
}

function Order({ suspend }) {
  suspend()
  const { state, order } = hooks.useFacade(session)
  return (
    <p>
      <hooks.Live value={order} /> of {hooks.useValue(state, ({ user }) => user)}
    </p>
  )
}

async function startRequest(id) {
  const facade = session.create({ initial: { user: `user${id}` } })
  for (const state of [facade.state, facade.order]) state.subscribe = () => stream$.subscribe()

  let finish
  let loading = new Promise((resolve) => (finish = resolve)).then(() => {
    // The label by which `persist` writes. A server has to render such a value too.
    facade.update({ order: `order${id}` }, id % 2 ? 'restore' : undefined)
    loading = undefined
  })
  function suspend() {
    if (loading) throw loading
  }

  let stream
  await new Promise((onShellReady, onError) => {
    stream = renderToPipeableStream(
      <hooks.FacadeProvider facade={facade}>
        <main>
          <User />
          <Suspense fallback="waiting">
            <Order suspend={suspend} />
          </Suspense>
        </main>
      </hooks.FacadeProvider>,
      { onShellReady, onError },
    )
  })
  const output = new PassThrough()
  stream.pipe(output)
  return { finish, html: text(output) }
}

async function main() {
  const requests = await Promise.all(Array.from({ length: 100 }, (_, id) => startRequest(id)))
  // 37 and 100 are coprime, so this reaches every request.
  for (let turn = 0; turn < 100; turn++) {
    requests[(turn * 37) % 100].finish()
    await nextTask()
  }
  const pages = await Promise.all(requests.map(({ html }) => html))
  console.log(JSON.stringify({ pages, subscriptions }))
}

void main()
