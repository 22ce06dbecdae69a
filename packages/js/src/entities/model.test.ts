// Runs random programs against a collection and against a plain array.
import { batch, createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import fc from 'fast-check'
import { Subject } from 'rxjs'
import {
  call,
  id,
  IDS,
  idsOf,
  onArray,
  patch,
  row,
  settings,
  value,
  write,
} from '../../../../tests/support/entities-model'
import { captureErrors } from '../../../../tests/support/observe'
import { memoryStorage, openApp, reopen } from '../../../../tests/support/storage'
import { fakePage, openTab, quiesce } from '../../../../tests/support/tabs'

const errors = captureErrors()
fakePage()

const test = ({ a }) => a > 0
const compare = (x, y) => y.b - x.b
const viewsOf = (issues) => [
  ...[issues.all, issues.ids, issues.size, issues.where(test), issues.where(test, compare)],
  ...IDS.map(issues.row),
]
const expectedOf = (list) => [
  ...[list, idsOf(list), list.length, idsOf(list.filter(test)), idsOf(list.filter(test).sort(compare))],
  ...IDS.map((id) => list.find((row) => row.id === id)),
]

it('agrees with an array under writes, batches, rollbacks, optimistic edits and travel in time', () => {
  const step = fc.oneof(
    { arbitrary: write, weight: 4 },
    call('batch', fc.array(write, { maxLength: 4 }), fc.boolean()),
    { arbitrary: call('optimistic', id, patch), weight: 2 },
    {
      arbitrary: call('settle', fc.nat(), fc.constantFrom('row', 'patch', 'error', 'leave'), row),
      weight: 2,
    },
    call('travel', fc.nat(), fc.boolean()),
  )
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const state = createState({ issues: entities() })
      const issues = collection(state.nest('issues'))
      const [heard, pending, past] = [[], [], [[state.get(), []]]]
      const subscribed = viewsOf(issues)
      subscribed.forEach((view, at) => view.subscribe((value) => (heard[at] = value)))
      const unsubscribed = viewsOf(issues)
      let list = []

      function apply([name, ...args]) {
        issues[name](...args)
        list = onArray[name](list, ...args)
      }
      const others = {
        batch(writes, fails) {
          const before = list
          const run = () =>
            batch(() => {
              writes.forEach(apply)
              expect(subscribed.map((view) => view.get())).toEqual(expectedOf(shown()))
              if (fails) throw new Error('undone')
            })
          if (!fails) return run()
          expect(run).toThrow('undone')
          list = before
        },
        optimistic(id, patch) {
          const request = new Subject()
          pending.push({
            id,
            patch,
            request,
            run: issues.optimistic(id, patch, request).subscribe({ error() {} }),
          })
        },
        settle(which, outcome, row) {
          if (!pending.length) return
          const at = which % pending.length
          const [edit] = pending.splice(at, 1)
          const { id, patch, request, run } = edit
          if (outcome === 'leave') return run.unsubscribe()
          if (outcome === 'error') return request.error('refused')
          if (outcome === 'row') request.next({ ...row, id })
          request.complete()
          if (edit.isRowGone) return
          list = outcome === 'row' ? onArray.upsert(list, [{ ...row, id }]) : onArray.update(list, id, patch)
          for (const earlier of pending.slice(0, at).filter((each) => each.id === id)) {
            earlier.patch = Object.fromEntries(
              Object.entries(earlier.patch).filter(([key]) => !(key in patch)),
            )
          }
        },
        travel(which, throughJson) {
          const [value, then] = past[which % past.length]
          state.set(throughJson ? JSON.parse(JSON.stringify(value)) : value)
          list = then
        },
      }
      const shown = () => pending.reduce((list, { id, patch }) => onArray.update(list, id, patch), list)

      for (const [at, step] of steps.entries()) {
        if (others[step[0]]) others[step[0]](...step.slice(1))
        else apply(step)
        past.push([state.get(), list])
        for (const edit of pending)
          if (!idsOf(list).includes(edit.id)) Object.assign(edit, { isRowGone: true, patch: {} })
        expect([heard, state.get().issues.rows]).toEqual([expectedOf(shown()), list])
        if (at % 5 === 0) expect(unsubscribed.map((view) => view.get())).toEqual(heard)
      }
      for (const [value, then] of past) expect(value.issues.rows).toEqual(then)
      expect(errors).toEqual([])
    }),
    settings(60),
  )
})

it.each(['id', 'sku'])(
  'merges the edits of two tabs as an array that has had both, with idKey %s',
  async (idKey) => {
    const keyed = ({ id, ...fields }) => ({ [idKey]: id, ...fields })
    const start = IDS.slice(0, 8).map((id) => ({ id, a: 0, b: 0 }))
    // A tab edits its own field of any shared row, and adds and removes only its own rows, so nothing conflicts.
    const editsOf = (field, ownIds) =>
      fc.array(
        fc.oneof(
          call('update', fc.constantFrom(...IDS.slice(0, 6)), fc.record({ [field]: value })),
          call(
            'upsert',
            fc.constantFrom(...ownIds.slice(1)).map((id) => [{ id, a: 1, b: 1 }]),
          ),
          call('remove', fc.subarray(ownIds)),
          ...(field === 'a' ? [call('move', fc.constantFrom(...IDS.slice(0, 6)), fc.nat(8))] : []),
        ),
        { maxLength: 6 },
      )
    await fc.assert(
      fc.asyncProperty(
        editsOf('a', [IDS[6], '0', '']),
        editsOf('b', [IDS[7], 'a', '__proto__']),
        async (...edits) => {
          const [disk, defaults] = [memoryStorage(), { issues: entities([], idKey) }]
          const first = openApp(disk, defaults)
          first.state.set({ issues: entities(start.map(keyed), idKey) })
          first.stop()
          const tabs = edits.map(() => openTab(disk, defaults))
          await quiesce(disk, tabs)
          const collections = tabs.map(({ state }) => collection(state.nest('issues')))
          let list = start
          for (const [at, writes] of edits.entries()) {
            for (const [name, ...args] of writes) {
              collections[at][name](...(name === 'upsert' ? [args[0].map(keyed)] : args))
              list = onArray[name](list, ...args)
            }
          }
          await quiesce(disk, tabs)

          const merged = reopen(disk, defaults).issues.rows
          expect(collections.map(({ all }) => all.get())).toEqual([merged, merged])
          expect(new Set(merged)).toEqual(new Set(list.map(keyed)))
          const isShared = (id) => IDS.slice(0, 6).includes(id)
          expect(collections[1].ids.get().filter(isShared)).toEqual(idsOf(list).filter(isShared))
          expect(errors).toEqual([])
          tabs.forEach((tab) => tab.stop())
        },
      ),
      settings(25),
    )
  },
)
