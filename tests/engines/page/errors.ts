import { expect } from './expect'

const heard = []
const markers = new Map()
const messageOf = (error) => String(error?.message ?? error)

function hear(error, ...more) {
  if (markers.has(error)) markers.get(error)()
  else heard.push([error, ...more].map(messageOf).join(' '))
}

/** Resolves once the errors of timers that are due, and the rejections so far, have been heard. */
export async function errorsDelivered() {
  await new Promise((resolve) => setTimeout(resolve))
  // Browsers report rejections in order, but in their own time.
  const marker = new Error('The end of a case')
  await new Promise((resolve) => {
    markers.set(marker, resolve)
    Promise.reject(marker)
  })
  markers.delete(marker)
}

/** Notes the uncaught errors, unhandled rejections and `console.error` calls of a window. */
export function watchErrors(view) {
  view.addEventListener('error', (event) => hear(event.error ?? event))
  view.addEventListener('unhandledrejection', (event) => hear(event.reason))
  view.console.error = hear
}

export const takeErrors = () => heard.splice(0)

/** Waits until the errors so far have exactly these messages. Any other error fails the case. */
export async function expectErrors(messages) {
  await expect.poll(() => [...heard], 'errors').toEqual(messages)
  takeErrors()
}
