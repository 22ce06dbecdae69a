// The part of elements.mjs that runs in Chromium.
import { page } from './stencil/src/shared'

export { defineElements } from './elements-define.mjs'

let list

// Not a timer, which would add its own delay.
const nextTask = () => window.scheduler.postTask(() => {})

// Hidden, so that layout does not drown the script's time.
const hiddenBox = () =>
  document.body.appendChild(Object.assign(document.createElement('div'), { hidden: true }))

let elements = []

/** Fails unless each element of the list shows the state, and follows it exactly if `isLive`. */
export async function check(isLive) {
  const shown = page.state.get()
  page.state.set(shown + 1)
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
  const expected = String(isLive ? shown + 1 : shown)
  const wrong = elements.filter((element) => (element.shadowRoot ?? element).textContent !== expected)
  if (wrong.length) throw new Error(`${wrong.length} of ${elements.length} elements do not show ${expected}.`)
}

export function prepare() {
  elements = []
  list = hiddenBox()
  globalThis.gc()
}

export async function mount({ tag, length }) {
  page.renders = 0
  for (let index = 0; index < length; index++) elements.push(list.appendChild(document.createElement(tag)))
  do await nextTask()
  while (page.renders < length)
}

export function reorder() {
  for (const element of elements) list.prepend(element)
  return nextTask()
}

export function remove() {
  for (const element of elements) element.remove()
  return nextTask()
}

/** Inserts and removes a subtree of `size` elements, each change in a microtask of its own. */
export async function changeUnrelated({ size, rounds }) {
  const parent = hiddenBox()
  const subtree = Object.assign(document.createElement('p'), { innerHTML: '<i></i>'.repeat(size - 1) })
  for (let round = 0; round < rounds; round++) {
    await parent.append(subtree)
    await subtree.remove()
  }
}

/** How many MutationObservers are active. */
export const countObservers = () => observers.size

const observers = new Set()
const { observe, disconnect } = MutationObserver.prototype
Object.assign(MutationObserver.prototype, {
  observe(...args) {
    observers.add(this)
    observe.apply(this, args)
  },
  disconnect() {
    observers.delete(this)
    disconnect.call(this)
  },
})
