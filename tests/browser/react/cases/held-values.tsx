import { Live, useObservable } from '@rx-facade/react'
import { memo, startTransition, useLayoutEffect, useState } from 'react'
import { BehaviorSubject, map, of, ReplaySubject } from 'rxjs'
import { Activity, check, it, mount, reported } from './harness'

/** A view of the `source$` prop, and the distinct values that its renders were given. */
function createView() {
  const seen = new Set()
  function View({ source$ }) {
    const value = useObservable(source$, 'none')
    seen.add(value?.text ?? value)
    return String(value?.text ?? value)
  }
  return { View, seen }
}

/** Notes the page's text once a commit's own microtasks are over. No paint can come earlier. */
function BeforePaint({ texts }) {
  useLayoutEffect(() => queueMicrotask(() => queueMicrotask(() => texts.push(document.body.innerText))))
  return null
}

class CopyingSubject extends BehaviorSubject {
  getValue() {
    return structuredClone(super.getValue())
  }
}

function completed(subject) {
  subject.complete()
  return subject
}

const subjects = {
  'a BehaviorSubject': (text) => new BehaviorSubject(text),
  'a subclass that gives copies': (text) => new CopyingSubject({ text, nested: {} }),
  'a completed BehaviorSubject': (text) => completed(new BehaviorSubject(text)),
}

const givingAtOnce = {
  'asObservable()': (text) => new BehaviorSubject(text).asObservable(),
  'a pipe': (text) => new BehaviorSubject(0).pipe(map(() => text)),
  'a ReplaySubject'(text) {
    const subject = new ReplaySubject(1)
    subject.next(text)
    return subject
  },
  'of()': of,
}

for (const strict of [false, true]) {
  const mode = strict ? ', under StrictMode' : ''

  for (const [name, create] of Object.entries(subjects)) {
    it(`has the value of ${name} in every render${mode}`, async () => {
      const { View, seen } = createView()
      const [a, b] = [create('a'), create('b')]
      const view = await mount(<View source$={a} />, { strict })
      await view.render(<View source$={b} />)
      check([view.text(), [...seen], a.observed], ['b', ['a', 'b'], false])
      await view.render(null)
      check(b.observed, false)
    })
  }

  for (const [name, create] of Object.entries(givingAtOnce)) {
    it(`never paints the placeholder of ${name}${mode}`, async () => {
      const texts = []
      let show
      function Page() {
        const [source$, set] = useState(() => create('a'))
        show = (text) => set(create(text))
        return (
          <>
            <Live value={source$} placeholder="none" />
            <BeforePaint texts={texts} />
          </>
        )
      }
      const view = await mount(null, { strict })
      await view.render(<Page />)
      show('b')
      await view.shows('b')
      startTransition(() => show('c'))
      await view.shows('c')
      check([...new Set(texts)], ['a', 'b', 'c'])
    })
  }

  it(`keeps to one of the BehaviorSubjects that are built inline${mode}`, async () => {
    const built = []
    const seen = new Set()
    function View() {
      built.push(new BehaviorSubject({ text: 'loading' }))
      const { text } = useObservable(built.at(-1))
      seen.add(text)
      return text
    }
    const view = await mount(<View />, { strict })
    const observed = () => built.flatMap((subject, index) => (subject.observed ? [index] : []))
    const [index] = observed()
    built[index].next({ text: 'loaded' })
    await view.shows('loaded')
    await view.render(<View />)
    check([view.text(), [...seen], observed()], ['loaded', ['loading', 'loaded'], [index]])
  })
}

it('reads a BehaviorSubject from another copy of RxJS', async () => {
  const { View, seen } = createView()
  const subject = new window.rxjs.BehaviorSubject('a')
  const view = await mount(<View source$={subject} />)
  subject.next('b')
  await view.shows('b')
  check([subject instanceof BehaviorSubject, [...seen]], [false, ['a', 'b']])
})

it('gives the undefined that a BehaviorSubject holds, and commits its value once', async () => {
  const subject = new BehaviorSubject(undefined)
  const commits = []
  const View = memo(() => {
    const text = String(useObservable(subject, 'none'))
    useLayoutEffect(() => void commits.push(text))
    return text
  })
  const view = await mount(<View />)
  for (const value of ['a', undefined]) {
    subject.next(value)
    await view.shows(String(value))
  }
  check(commits, ['undefined', 'a', 'undefined'])
})

it('reports the failure of a BehaviorSubject once, and keeps what it has shown', async () => {
  const { View } = createView()
  const subject = new BehaviorSubject('a')
  const view = await mount(<View source$={subject} />)
  subject.error(new Error('gone'))
  await view.render(<View source$={subject} />)
  check([view.text(), reported.splice(0)], ['a', ['gone']])
  await view.render(<View key="late" source$={subject} />)
  check([view.text(), reported.splice(0)], ['none', ['gone']])
})

const lateChanges = {
  changes: (subject) => subject.next('late'),
  'changes and completes'(subject) {
    subject.next('late')
    subject.complete()
  },
}
for (const [name, change] of Object.entries(lateChanges)) {
  for (const place of ['before', 'after']) {
    it(`paints a BehaviorSubject that ${name} in a layout effect ${place} its own`, async () => {
      const { View, seen } = createView()
      const subject = new BehaviorSubject('early')
      const texts = []
      function Change() {
        useLayoutEffect(() => change(subject), [])
        return null
      }
      await mount(
        <>
          {place === 'before' && <Change />}
          <View source$={subject} />
          {place === 'after' && <Change />}
          <BeforePaint texts={texts} />
        </>,
      )
      check({ seen: [...seen], texts }, { seen: ['early', 'late'], texts: ['late'] })
    })
  }

  it(
    `reveals a BehaviorSubject that ${name} while an Activity hides it`,
    async () => {
      const View = memo(createView().View)
      const subject = new BehaviorSubject('early')
      const texts = []
      const page = (mode) => (
        <>
          <Activity mode={mode}>
            <View source$={subject} />
          </Activity>
          <BeforePaint texts={texts} />
        </>
      )
      const view = await mount(page('visible'))
      await view.render(page('hidden'))
      check(subject.observed, false)
      change(subject)
      await view.render(page('visible'))
      check(texts, ['early', '', 'late'])
    },
    { only: 'React 19' },
  )
}
