import { Observable, type Subscriber } from 'rxjs'
import { handleError } from '../errors/handler'
import { starting } from './start-up'

const MAX_ROUNDS = 100_000

/** The options of {@link createEvent} and {@link createVoidEvent}. */
export interface EventOptions {
  /** Emit the first call only, then complete. */
  once?: boolean
}

/**
 * Creates a handler to give to a view, and the stream `$` of its calls. The handler delivers before it returns,
 * unless this event is being delivered or features are starting: then the call waits for that to end.
 *
 * @example
 * const typed = createEvent((event: Event) => (event.target as HTMLInputElement).value)
 * input.addEventListener('input', typed.handler)
 */
export function createEvent<In, Out = In>(
  mapper?: (input: In) => Out,
  options?: EventOptions,
): { $: Observable<Out>; handler: (input: In) => void } {
  if (mapper && typeof mapper !== 'function') {
    throw new TypeError('createEvent() takes a mapper first, then options.')
  }
  // A Subject takes time in proportion to its size to drop one subscriber.
  const subscribers = new Set<Subscriber<Out>>()
  let done: boolean | undefined
  /** While a value is being delivered: the calls made meanwhile. */
  let waiting: (() => void)[] | undefined

  function emit(value: Out, hears?: (subscriber: object) => boolean): void {
    if (done) return
    if (waiting) return void waiting.push(() => deliver(value, hears))
    waiting = []
    try {
      deliver(value, hears)
      for (let round = 1; waiting.length; round++) {
        const calls = waiting.splice(0)
        if (round <= MAX_ROUNDS) for (const call of calls) call()
        else
          handleError(new Error('An event is in a loop: its listeners still fire it after 100,000 rounds.'))
      }
    } finally {
      waiting = undefined
    }
  }

  function deliver(value: Out, hears?: (subscriber: object) => boolean): void {
    done = options?.once
    for (const subscriber of [...subscribers]) {
      if (!hears || hears(subscriber)) subscriber.next(value)
      if (done) subscriber.complete()
    }
  }

  return {
    $: new Observable((subscriber) => {
      if (done) return subscriber.complete()
      subscribers.add(subscriber)
      starting.now?.noteSubscriber(subscriber)
      return () => subscribers.delete(subscriber)
    }),
    handler(input) {
      // The mapper runs after a `once` event too: it may be what calls preventDefault.
      const value = mapper ? mapper(input) : (input as unknown as Out)
      if (!starting.now?.hold((hears) => emit(value, hears))) emit(value)
    },
  }
}

/**
 * Creates an event that carries no value. Its handler ignores its argument.
 *
 * @example
 * const save = createVoidEvent()
 * button.addEventListener('click', save.handler)
 */
export function createVoidEvent<In>(options?: EventOptions): {
  $: Observable<void>
  handler: (input?: In) => void
} {
  return createEvent<In | undefined, void>(() => undefined, options)
}
