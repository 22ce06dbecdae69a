// Cases run in the page, on real scheduling. The spec imports them for their names, and asserts their checks.
import { setErrorHandler } from '@rx-facade/js'
import * as React from 'react'
import { createRoot } from 'react-dom/client'

export { counted } from '../../support/counted'

export const cases = new Map()
export const runtime = 'render' in React.Component.prototype ? 'Preact' : `React ${parseInt(React.version)}`

// Only React 19 has it, so it cannot be a named import.
export const { Activity } = { ...React }

let checks
let roots
/** What the running case has reported. A case takes out what it expects; the rest fails it. */
export const reported = []

/** Declares a case. `only` is "React" or "React 19"; `logsErrors` allows the runtime to log a caught error. */
export function it(name, run, options = {}) {
  cases.set(name, { run, ...options })
}

export function check(actual, expected) {
  checks.push({ actual: structuredClone(actual), expected })
}

export async function runCase(name) {
  checks = []
  roots = []
  const undo = setErrorHandler((error) => reported.push(error.message))
  try {
    await cases.get(name).run()
  } finally {
    roots.forEach((root) => root.unmount())
    document.body.replaceChildren()
    undo()
    check(reported.splice(0), [])
  }
  return checks
}

export const nextTask = () => new Promise((resolve) => setTimeout(resolve))

export async function until(condition) {
  const deadline = Date.now() + 15_000
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`Never true: ${condition}. Page: ${document.body.innerText}`)
    await nextTask()
  }
}

function Signal({ onEffects }) {
  React.useEffect(onEffects, [onEffects])
  return null
}

/** Renders into a new root. `render` resolves once the effects, and the renders that they cause, are done. */
export async function mount(element, { strict = false } = {}) {
  const Mode = strict ? React.StrictMode : React.Fragment
  const container = document.body.appendChild(document.createElement('div'))
  const root = createRoot(container)
  roots.push(root)
  const commit = () =>
    new Promise((resolve) =>
      root.render(
        <Mode>
          {element}
          <Signal onEffects={() => resolve()} />
        </Mode>,
      ),
    )
  const view = {
    container,
    text: () => container.innerText,
    shows: (text) => until(() => container.innerText === text).then(() => check(container.innerText, text)),
    click: () => container.querySelector('button').click(),
    async render(next) {
      element = next
      await commit()
      await view.settle()
    },
    // The same element again: it renders nothing anew, but queues behind whatever is pending.
    settle: () => commit().then(nextTask),
  }
  await view.render(element)
  return view
}

export class Boundary extends React.Component {
  state = {}
  static getDerivedStateFromError = (error) => ({ error })
  render() {
    return this.state.error?.message ?? this.props.children
  }
}

/** A component that suspends while its `closed` prop is set, until `open` is called. */
export function createGate() {
  let release
  let pending = new Promise((resolve) => (release = resolve))
  function Gate({ closed = true }) {
    if (closed && pending) throw pending
    return null
  }
  function open() {
    pending = undefined
    release()
  }
  return { Gate, open }
}
