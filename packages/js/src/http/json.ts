import { isObservable } from 'rxjs'
import { platformTagOf } from '../shared/platform-tag'

/** JSON drops what each of these holds, whatever fields have been put on it. */
const CONTAINER =
  /^(Map|Set|Promise|ReadableStream|FileList|FormData|Headers|URLSearchParams|Blob|File|ArrayBuffer)$/

/** Whether JSON would drop a value's data, leaving `null` or `{}`. `NaN` has none, and goes as `null`. */
function isLost(value: unknown, isProperty: boolean): boolean {
  const tag = platformTagOf(value)
  if (/^(String|Number|Boolean|Null|Undefined|\w*Array)$/.test(tag)) return false
  // A method is no data, and is left out. Elsewhere it would become `null`.
  if (typeof value !== 'object') return tag === 'BigInt' || !isProperty
  const object = value as object
  if (tag === 'Object') return Symbol.asyncIterator in object || isObservable(object)
  return CONTAINER.test(tag) || !Object.keys(object).length
}

function nameOf(value: unknown): string {
  const tag = platformTagOf(value)
  return (tag === 'Object' && (value as object).constructor?.name) || tag
}

/** `JSON.stringify`, which throws where that would lose data. */
export function toJson(body: unknown): string {
  const refuse = (name: string, key?: string): never => {
    throw new TypeError(
      `The ${name} ${key ? `at "${key}" in` : 'given as'} the body cannot go as JSON. ` +
        'Send plain data, FormData or a Blob.',
    )
  }
  function check(this: unknown, key: string, value: unknown): unknown {
    return isLost(value, !Array.isArray(this)) ? refuse(nameOf(value), key) : value
  }
  return JSON.stringify(body, check) ?? refuse(nameOf(body))
}
