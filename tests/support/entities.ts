import { createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { Subject } from 'rxjs'

export const numberedRows = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, title: `row ${id}`, votes: 0 }))

export function openCollection(rows = numberedRows(3), options = undefined) {
  const state = createState({ issues: entities(rows), note: '' })
  return { state, issues: collection(state.nest('issues'), options), stored: () => state.get().issues.rows }
}

/** Starts an optimistic change, whose request the test answers. */
export function startChange(issues, change, save = undefined) {
  const [request, heard] = [new Subject(), []]
  const subscription = issues.optimistic(change, request, save).subscribe({
    next: (value) => heard.push(value),
    error: (error) => heard.push(`failed: ${error}`),
    complete: () => heard.push('done'),
  })
  function succeed(reply = undefined) {
    request.next(reply)
    request.complete()
  }
  return { request, heard, subscription, succeed, fail: () => request.error('refused') }
}
