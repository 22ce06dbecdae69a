import { createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'

export const numberedRows = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, title: `row ${id}`, votes: 0 }))

export function openCollection(rows = numberedRows(3), options = undefined) {
  const state = createState({ issues: entities(rows), note: '' })
  return { state, issues: collection(state.nest('issues'), options), stored: () => state.get().issues.rows }
}
