import { shallowEqual, type State } from '@rx-facade/js'
import type { Dictionary } from '../shared/objects'
import { replaceKeys } from '../shared/pick'
import type { Progress } from './guarded-navigation'
import { readValue, writeValue, type QueryField } from './query-values'
import type { AnyRoute, Query } from './types'

/** An edit is sent again if another navigation took its place. A guard that calls `go` could keep that up for ever. */
const MAX_ATTEMPTS = 3

export interface Field {
  key: string
  fallback: QueryField
  isPush: boolean
}

export interface QueryWrite {
  query: Query
  isPush: boolean
}

/**
 * Brings the state up to date with the route, and gives what the URL lacks if the router is idle. `sent` is the
 * navigation that carried the last write.
 */
export type Binding = (route: AnyRoute, progress: Progress, sent: number) => QueryWrite | undefined

/** Each key follows the URL, unless it has an edit: a change in the state that no navigation has decided on yet. */
export function createBinding(state: State<Dictionary>, name: string, fields: Field[]): Binding {
  /** For each edit, the latest navigation at the time that it was made. */
  const edits = new Map<Field, number>()
  let last: { id: number; url: URL; query: Query; values: Dictionary } | undefined
  let attempts = 0

  const fromQuery = ({ key, fallback }: Field, query: Query): QueryField => readValue(query[key], fallback)
  const toTexts = ({ key, fallback }: Field): readonly string[] => writeValue(state.get()[key], fallback)
  // By their texts, so that a value which the URL cannot hold, such as the NaN of an emptied input, is left alone.
  const agrees = (field: Field, query: Query): boolean =>
    shallowEqual(toTexts(field), writeValue(fromQuery(field, query), field.fallback))

  function copyToState(stale: Field[], query: Query): void {
    const entries = stale
      .map((field) => [field.key, fromQuery(field, query)] as const)
      .filter(([key, value]) => !shallowEqual(state.get()[key], value))
    if (!entries.length) return
    const keys = entries.map(([key]) => key)
    state.set(replaceKeys(state.get(), Object.fromEntries(entries), keys) as Dictionary, 'query')
  }

  return ({ name: shownName, query }, { started, decided, landed }, sent) => {
    if (shownName !== name || !landed) return (last = undefined)
    const { id, url } = landed
    const isIdle = started === decided
    // On arriving at the route, or at other parameters, there is nothing to compare with and the URL wins.
    const before = last?.url.pathname === url.pathname && last

    if (before) {
      for (const field of fields) {
        if (shallowEqual(state.get()[field.key], before.values[field.key])) continue
        edits.set(field, started)
        attempts = 0
      }
      // A later navigation wins over an edit, unless it changed only the fragment or other keys.
      const hasMoved = fields.some(({ key }) => !shallowEqual(query[key], before.query[key]))
      const hasWon = id !== before.id && (hasMoved || url.href === before.url.href)
      for (const [field, madeAt] of edits) {
        const isOverruled = hasWon && madeAt < id
        const isAnswered = decided === sent && madeAt < sent
        const needsNoWrite = isIdle && (agrees(field, query) || attempts >= MAX_ATTEMPTS)
        if (isOverruled || isAnswered || needsNoWrite) edits.delete(field)
      }
    } else edits.clear()

    copyToState(before ? fields.filter((field) => !edits.has(field) && !agrees(field, query)) : fields, query)
    last = { id, url, query, values: state.get() }
    if (!isIdle || !edits.size) return undefined
    attempts++
    return {
      query: Object.fromEntries(fields.map((field) => [field.key, toTexts(field)])),
      isPush: fields.some((field) => field.isPush && edits.has(field)),
    }
  }
}
