import { Observable, type Observer, type Subscription } from 'rxjs'
import { checkListener } from '../../shared/development/check-listener'
import { checkRead } from '../development/in-place'
import { Cell } from './cell'
import { graph } from './graph'
import { retain } from './links'
import { listen } from './listeners'
import { hold, release } from './queue'
import type { Equals } from './types'

export function keyCell(source: Cell, key: PropertyKey): Cell {
  const cell = new Cell([source])
  cell.key = key
  return cell
}

/** Whether `value` is a state of this page's graph, from whichever copy of the library. */
export function isView(value: unknown): value is View {
  return (value as View | undefined)?.graphId === graph.id
}

/** The public face of a cell: the implementation of `ReadOnlyState`. */
export class View extends Observable<unknown> {
  readonly graphId = graph.id

  declare readonly get: () => unknown
  declare readonly asObservable: () => View

  constructor(public cell: Cell) {
    super((subscriber) => this.listen((value) => subscriber.next(value)))
    // V8 takes a function that is assigned to a property for long-lived. It would keep the value of every state that
    // is dropped until a full collection.
    Object.assign(this, {
      asObservable: () => this,
      get: (): unknown => {
        const value = this.cell.read()
        if (value instanceof graph.Failure) throw value.error
        DEV: checkRead(this.cell)
        return value
      },
    })
  }

  select(...args: unknown[]): View {
    const [selector, equals] = args
    return new View(
      typeof selector === 'function'
        ? new Cell([this.cell], selector as (value: unknown) => unknown, equals as Equals<unknown>)
        : (args as PropertyKey[]).reduce(keyCell, this.cell),
    )
  }

  /** A state neither errors nor completes, so a plain callback needs none of RxJS's wrapping. */
  override subscribe(next?: Partial<Observer<unknown>> | ((value: unknown) => void) | null): Subscription {
    DEV: checkListener(this, next, 'subscribe()')
    return typeof next === 'function' ? this.listen(next) : super.subscribe(next || {})
  }

  private listen(hear: (value: unknown) => void): Subscription {
    // The streams that this starts all give their first values before anything is computed from them.
    hold()
    try {
      return listen((this.cell = retain(this.cell)), hear)
    } finally {
      release()
    }
  }
}
