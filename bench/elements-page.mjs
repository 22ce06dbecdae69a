// The part of elements.mjs that runs in Chromium.
import { createState, initComponentUtil } from '@rx-facade/js'

export { defineElements } from '../tests/lifecycle/elements/define'

const componentUtil = initComponentUtil({
  componentDestroyHandlerName: 'disconnectedCallback',
  componentConnectHandlerName: 'connectedCallback',
})
const state = createState(0)
let isSubscribing = false
let loaded = 0
let heard = 0
let list

window.onHook = (component, hook) => {
  if (hook === 'load' && isSubscribing) componentUtil(component).subscribe(state, () => heard++)
  if (hook === 'ready') loaded++
}

// Not a timer, which would add its own delay.
const nextTask = () => window.scheduler.postTask(() => {})

// Hidden, so that layout does not drown the script's time.
const hiddenBox = () =>
  document.body.appendChild(Object.assign(document.createElement('div'), { hidden: true }))

export function expectLive(expected) {
  heard = 0
  state.update((count) => count + 1)
  if (heard !== expected) throw new Error(`${heard} subscriptions are live, not ${expected}.`)
}

/** Starts an empty list, whose elements will subscribe or not. */
export function prepare(withLibrary) {
  isSubscribing = withLibrary
  list = hiddenBox()
  globalThis.gc()
}

export async function mount(length) {
  loaded = 0
  for (let index = 0; index < length; index++) list.append(document.createElement('probe-element'))
  do await nextTask()
  while (loaded < length)
}

export function reorder() {
  for (const element of [...list.children]) list.prepend(element)
  return nextTask()
}

export function remove() {
  for (const element of [...list.children]) element.remove()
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
