import { createElement, Fragment, type ReactElement, type ReactNode } from 'react'
import type { Observable } from 'rxjs'
import { useObservable } from './use-observable'

/**
 * Shows the latest value of a stream, or `placeholder` until there is one. The parent does not render again.
 *
 * @example
 * <p>Count: <Live value={state.select('count')} /></p>
 */
export function Live(props: { value: Observable<ReactNode>; placeholder?: ReactNode }): ReactElement {
  return createElement(Fragment, null, useObservable(props.value, props.placeholder))
}
