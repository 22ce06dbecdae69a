import { Observable, type Subscriber } from 'rxjs'
import { checkFired, noteEvent } from '../development/unstarted'
import { handleError } from '../errors/handler'
import { graph, untracked } from '../state/graph'
import { hold, release } from '../state/queue'
import { starting } from './start-up'

const MAX_ROUNDS = 100_000

/** The options of {@link createEvent} and {@link createVoidEvent}. */
export interface EventOptions {
  /** Emit the first call only, then complete. */
  once?: boolean
}

/**
 * Creates a handler to give to a view, and the stream `$` of its calls. The handler delivers before it returns,
 * unless this event is being delivered: then the call waits until the value before it has reached every listener.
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
  DEV: noteEvent(subscribers)
  let done: boolean | undefined
  /** While a value is being delivered: the calls made meanwhile. */
  let waiting: Out[] | undefined
  /** How many of them a state's subscriber made. */
  let reactions = 0

  function send(subscriber: Subscriber<Out>, value: Out): void {
    subscriber.next(value)
    if (done) subscriber.complete()
  }

  function emit(first: Out): void {
    if (waiting) {
      if (graph.round && !reactions++) graph.waitingReactions++
      return void waiting.push(first)
    }
    waiting = []
    try {
      for (let values = [first], round = 0; values.length; values = waiting.splice(0)) {
        if (round++ > MAX_ROUNDS) {
          return handleError(
            new Error('An event is in a loop: its listeners still fire it after 100,000 rounds.'),
          )
        }
        for (const value of values) {
          if (starting.now) starting.now.noteCall(send, value)
          untracked(() => {
            for (const subscriber of [...subscribers]) send(subscriber, value)
          })
        }
      }
    } finally {
      waiting = undefined
      if (reactions) {
        reactions = 0
        graph.waitingReactions--
        hold()
        release()
      }
    }
  }

  return {
    $: new Observable((subscriber) => {
      const isLate = starting.now && starting.now.noteSubscriber(send, subscriber)
      if (done) return isLate ? undefined : subscriber.complete()
      subscribers.add(subscriber)
      return () => subscribers.delete(subscriber)
    }),
    handler(input) {
      // The mapper runs after a `once` event too: it may be what calls preventDefault.
      const value = mapper ? mapper(input) : (input as unknown as Out)
      if (done) return
      done = options?.once
      DEV: checkFired(subscribers)
      if (starting.now) starting.now.fire(send, () => emit(value))
      else emit(value)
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
