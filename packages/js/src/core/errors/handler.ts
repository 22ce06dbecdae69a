import { pageWide } from '../../shared/page-wide'

/** Receives an error that has no caller to be thrown to. */
export type ErrorHandler = (error: unknown) => void

const installed = /* @__PURE__ */ pageWide<{ handler: ErrorHandler }[]>('error handlers', [])

function reportToHost(error: unknown): void {
  if (typeof reportError === 'function') reportError(error)
  else console.error(error)
}

/**
 * Sends every reported error to `handler`, in place of `reportError` or `console.error`. Returns the undo.
 *
 * @example
 * const undo = setErrorHandler((error) => monitoring.capture(error))
 */
export function setErrorHandler(handler: ErrorHandler): () => void {
  const entry = { handler }
  installed.unshift(entry)
  return () => {
    const index = installed.indexOf(entry)
    if (index >= 0) installed.splice(index, 1)
  }
}

/**
 * Reports an error to `onError`, or else to the handler given to {@link setErrorHandler}. Never throws. For
 * features and adapters of your own.
 *
 * @example
 * source$.subscribe({ error: handleError })
 */
export function handleError(error: unknown, onError?: ErrorHandler): void {
  try {
    ;(onError || (installed[0] && installed[0].handler) || reportToHost)(error)
  } catch (handlerError) {
    if (handlerError !== error) reportToHost(error)
    reportToHost(handlerError)
  }
}
