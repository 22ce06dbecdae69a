import { createClient, HttpError } from '@rx-facade/js/http'
import { lastValueFrom } from 'rxjs'

/** Resolves with the response, or with `{ error }` as plain data. */
export function send(options, request, method = 'request') {
  return lastValueFrom(createClient(options)[method](request)).catch((error) => ({
    error: { ...error, cause: undefined, message: error.message, isHttpError: error instanceof HttpError },
  }))
}

export const events = []
let subscription

export function start(options, request, method = 'events') {
  const api = createClient(options)
  subscription = api[method](request).subscribe((event) => events.push(event))
}

export const stop = () => subscription.unsubscribe()
