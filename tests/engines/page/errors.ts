import { expect } from './expect'

const heard = []
const messageOf = (error) => String(error?.message ?? error)

/** Notes the uncaught errors, unhandled rejections and `console.error` calls of a window. */
export function watchErrors(view) {
  view.addEventListener('error', (event) => heard.push(messageOf(event.error ?? event)))
  view.addEventListener('unhandledrejection', (event) => heard.push(messageOf(event.reason)))
  view.console.error = (...parts) => heard.push(parts.map(messageOf).join(' '))
}

export const takeErrors = () => heard.splice(0)

/** Waits until the errors so far have exactly these messages. Any other error fails the case. */
export async function expectErrors(messages) {
  await expect.poll(() => [...heard], 'errors').toEqual(messages)
  takeErrors()
}
