import { isObservable } from 'rxjs'
import { isPlainObject, tagOf } from '../shared/objects'

/** Whether an instance has no field, and keeps its data behind getters, where nothing that lists fields finds it. */
export function hidesItsData(value: object): boolean {
  if (isPlainObject(value) || Object.keys(value).length) return false
  const members = Object.values(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(value)))
  return members.some(({ get }) => get)
}

/** Whether JSON would drop a value's data, leaving `null` or `{}`. `NaN` has none, and goes as `null`. */
function isLost(value: unknown, isProperty: boolean): boolean {
  const tag = tagOf(value)
  if (/^(String|Number|Boolean|Null|Undefined|Array)$/.test(tag)) return false
  // A method is no data, and is left out. Elsewhere it would become `null`.
  if (typeof value !== 'object') return tag === 'BigInt' || !isProperty
  const object = value as object
  if (tag === 'Object') return Symbol.asyncIterator in object || isObservable(object) || hidesItsData(object)
  return tag === 'Error' || Symbol.iterator in object || !Object.keys(object).length
}

function nameOf(value: unknown): string {
  const tag = tagOf(value)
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
