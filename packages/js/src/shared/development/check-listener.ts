import { pageWide } from '../page-wide'
import { attempt, chainOf, describeValue, GETTER, isInspectable, readField } from './reflect'
import { cellOf, warnAbout } from './states'

const originals = /* @__PURE__ */ pageWide('wrapped sources', /* @__PURE__ */ new WeakMap<object, object>())

/** So that a warning about `wrapper$` can name the state that the user gave. */
export function noteWrapper(wrapper$: object, source$: object): void {
  originals.set(wrapper$, source$)
}

function isObserver(listener: object): boolean {
  const chain = chainOf(listener)
  const methods = ['next', 'error', 'complete'].flatMap((name) => {
    const holder = chain.find((each) => Object.getOwnPropertyDescriptor(each, name))
    return holder ? [readField(holder, name)] : []
  })
  // As in `{ next: props.onChange }`, a method may be left empty.
  const isUsable = (method: unknown): boolean => !method || method === GETTER || typeof method === 'function'
  const hasMethod = methods.some((method) => typeof method === 'function')
  // A class may keep its last `error` in a field.
  return methods.length > 0 && (hasMethod ? isUsable(methods[0]) : methods.every(isUsable))
}

export function checkListener(source$: object, listener: unknown, caller: string): void {
  if (listener == null || typeof listener === 'function') return
  if (
    typeof listener === 'object' &&
    (!isInspectable(listener) || (attempt(() => isObserver(listener)) ?? true))
  )
    return
  const given = describeValue(listener)
  warnAbout(
    cellOf(originals.get(source$) || source$),
    `listener ${caller} ${given}`,
    (name) =>
      `${caller} got ${given} as the listener of ${name}, so nothing hears its values. ` +
      'Pass a function (not the result of calling it), or an observer such as { next }.',
  )
}
