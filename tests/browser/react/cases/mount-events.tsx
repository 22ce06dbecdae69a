// Each way to run a feature, against each moment at which a child can fire an event while mounting.
import { createEvent, defineFacade } from '@rx-facade/js'
import {
  FacadeProvider,
  useEvent,
  useFeatures,
  useJustSubscribe,
  useLocalFacade,
  useSubscribe,
} from '@rx-facade/react'
import { Suspense, useEffect, useLayoutEffect, useState } from 'react'
import { merge, tap } from 'rxjs'
import { Activity, check, counted, createGate, it, mount, runtime } from './harness'

const listener = defineFacade({
  name: 'listener',
  initial: () => ({}),
  setup({ run }, feature) {
    const event = createEvent()
    run(feature(event.$))
    return { fire: event.handler }
  },
})

/** Parents. Each runs `feature` on an event, and gives that event's handler to its children. */
const parents = {
  'a provider'({ feature, children }) {
    const [facade] = useState(() => listener.create({ deps: feature }))
    return <FacadeProvider facade={facade}>{children(facade.fire)}</FacadeProvider>
  },
  'useLocalFacade with a provider'({ feature, children }) {
    const facade = useLocalFacade(listener, { deps: feature })
    return <FacadeProvider facade={facade}>{children(facade.fire)}</FacadeProvider>
  },
  useLocalFacade({ feature, children }) {
    return children(useLocalFacade(listener, { deps: feature }).fire)
  },
  useJustSubscribe({ feature, children }) {
    const [event$, fire] = useEvent()
    useJustSubscribe(feature(event$))
    return children(fire)
  },
  'useJustSubscribe on createEvent'({ feature, children }) {
    const [event] = useState(() => createEvent())
    useJustSubscribe(feature(event.$))
    return children(event.handler)
  },
  useFeatures({ feature, children }) {
    const [event$, fire] = useEvent()
    useFeatures(() => [feature(event$)], [])
    return children(fire)
  },
  useSubscribe({ feature, children }) {
    const [event$, fire] = useEvent()
    useSubscribe(feature(event$), () => {})
    return children(fire)
  },
}
// Nothing of React's runs between these handlers and their streams; docs/react.md states the limit.
const deafToLayoutEffects = ['useLocalFacade', 'useJustSubscribe on createEvent']

function arrange(name) {
  const Parent = parents[name]
  const [request$, count] = counted()
  const fired = []
  const heard = []
  const feature = (event$) => merge(request$, event$.pipe(tap((value) => heard.push(value))))
  function Child({ fire }) {
    const send = (value) => {
      fired.push(value)
      fire(value)
    }
    useLayoutEffect(() => void (deafToLayoutEffects.includes(name) || send('layout')), [])
    useEffect(() => send('passive'), [])
    return 'child'
  }
  const tree = <Parent feature={feature}>{(fire) => <Child fire={fire} />}</Parent>
  function checkRunning() {
    check([fired.at(-1), count.live], ['passive', 1])
    check(heard.splice(0), fired.splice(0))
  }
  return { tree, count, checkRunning }
}

for (const name of Object.keys(parents)) {
  for (const strict of [false, true]) {
    const mode = strict ? ', under StrictMode' : ''

    it(`${name} hears each mount event of a child once${mode}`, async () => {
      const { tree, count, checkRunning } = arrange(name)
      const view = await mount(tree, { strict })
      check(count.started, strict && runtime !== 'Preact' ? 2 : 1)
      checkRunning()
      await view.render(null)
      check(count.live, 0)
    })

    it(
      `${name} runs only while an Activity is visible, and hears its child on each reveal${mode}`,
      async () => {
        const { tree, count, checkRunning } = arrange(name)
        const activity = (mode) => <Activity mode={mode}>{tree}</Activity>
        const view = await mount(activity('hidden'), { strict })
        check(count.started, 0)
        for (let reveal = 0; reveal < 2; reveal++) {
          await view.render(activity('visible'))
          checkRunning()
          await view.render(activity('hidden'))
          check(count.live, 0)
        }
      },
      { only: 'React 19' },
    )
  }

  it(
    `${name} keeps a request running while Suspense hides it again`,
    async () => {
      const { tree, count } = arrange(name)
      const [first, second] = [createGate(), createGate()]
      const page = (gate) => (
        <Suspense fallback="waiting">
          <div>{tree}</div>
          {gate}
        </Suspense>
      )
      const view = await mount(page(null))
      await view.render(page(<first.Gate />))
      check([view.text(), count], ['waiting', { started: 1, live: 1 }])
      first.open()
      await view.shows('child')
      await view.render(page(<second.Gate />))
      check([view.text(), count], ['waiting', { started: 1, live: 1 }])
      await view.render(null)
      check(count, { started: 1, live: 0 })
    },
    { only: 'React' },
  )
}
