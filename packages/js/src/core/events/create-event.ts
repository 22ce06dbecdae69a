import { Observable, type Subscriber } from 'rxjs'

/** The options of {@link createEvent} and {@link createVoidEvent}. */
export interface EventOptions {
  /** Emit the first call only, then complete. */
  once?: boolean
}

/**
 * Creates a handler to give to a view, and the stream `$` of its calls.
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
  return {
    $: new Observable((subscriber) => {
      if (done) return subscriber.complete()
      subscribers.add(subscriber)
      return () => subscribers.delete(subscriber)
    }),
    handler(input) {
      // The mapper runs after a `once` event too: it may be what calls preventDefault.
      const value = mapper ? mapper(input) : (input as unknown as Out)
      if (done) return
      done = options?.once
      for (const subscriber of [...subscribers]) {
        subscriber.next(value)
        if (done) subscriber.complete()
      }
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
