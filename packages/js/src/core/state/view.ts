import { Observable, type Observer, type Subscription } from 'rxjs'
import { Cell, Failure } from './cell'
import { readKey } from './objects'
import type { Equals } from './types'

export function keyCell(source: Cell, key: PropertyKey): Cell {
  const cell = new Cell([source], (value) => readKey(value, key))
  cell.slot = key
  return cell
}

/** The public face of a cell: the implementation of `ReadOnlyState`. */
export class View extends Observable<unknown> {
  get = (): unknown => {
    const value = this.cell.read()
    if (value instanceof Failure) throw value.error
    return value
  }

  asObservable = (): View => this

  constructor(public cell: Cell) {
    super((subscriber) => this.listen((value) => subscriber.next(value)))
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
    return typeof next === 'function' ? this.listen(next) : super.subscribe(next ?? {})
  }

  private listen(hear: (value: unknown) => void): Subscription {
    return (this.cell = this.cell.retain()).listen(hear)
  }
}
