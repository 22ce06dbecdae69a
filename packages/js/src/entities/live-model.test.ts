// Runs random programs, and checks after each step that everything which is kept up to date equals a fresh computation.
import { batch, createState, defineFacade } from '@rx-facade/js'
import { collection, entities, groupBy, mountEach, sum } from '@rx-facade/js/entities'
import { createHistory } from '@rx-facade/js/history'
import fc from 'fast-check'
import { Observable } from 'rxjs'
import { startChange } from '../../../../tests/support/entities'
import {
  anyWrite,
  call,
  id,
  IDS,
  idsOf,
  onArray,
  patch,
  settings,
} from '../../../../tests/support/entities-model'
import { captureErrors } from '../../../../tests/support/observe'

const errors = captureErrors()

const KEYS = [2, 10, 'x']
const KEY_OFS = [({ a }) => KEYS[a], ({ b }) => KEYS[3 - b]]
const test = ({ a }) => a > 0
const compare = (x, y) => y.b - x.b
// Whole numbers times 2 ** 60 beside small ones: a running total would lose the small.
const TERMS = [1, 2 ** 60, -(2 ** 60), NaN]
const valueOf = ({ a, b }) => (a === 3 && b === 3 ? TERMS[3] : TERMS[b % 3])
const exactSum = (list) =>
  list.map(valueOf).includes(NaN)
    ? NaN
    : Number(list.reduce((total, row) => total + BigInt(valueOf(row)), 0n))

function viewsOf(issues, keyOf, selectedId) {
  const groups = groupBy(issues, keyOf, compare)
  return [
    ...[issues.ids, issues.size, issues.where(test, compare), sum(issues, valueOf), issues.row(selectedId)],
    groups.keys,
    ...KEYS.flatMap((key) => [groups.ids(key), groups.size(key), groups.sum(key, valueOf)]),
    ...IDS.map(issues.row),
  ]
}

function computeAfresh(list, keyOf, selectedId) {
  const find = (id) => list.find((row) => row.id === id)
  const group = (key) => list.filter((row) => keyOf(row) === key)
  return [
    ...[idsOf(list), list.length, idsOf(list.filter(test).sort(compare)), exactSum(list), find(selectedId)],
    KEYS.filter((key) => group(key).length),
    ...KEYS.flatMap((key) => [idsOf(group(key).sort(compare)), group(key).length, exactSum(group(key))]),
    ...IDS.map(find),
  ]
}

const writes = fc.array(anyWrite, { maxLength: 3 })
const step = fc.oneof(
  { arbitrary: call('write', anyWrite), weight: 3 },
  { arbitrary: call('start', writes), weight: 3 },
  { arbitrary: call('settle', fc.nat(), fc.boolean(), fc.array(anyWrite, { maxLength: 1 })), weight: 2 },
  call('failingBatch', writes),
  call('travel', fc.constantFrom('undo', 'redo')),
  call('writeBack'),
  call('nest', id, patch),
  call('choose', id, fc.nat(1)),
)
const applyTo = (list, calls) => calls.forEach(([name, ...args]) => list[name](...structuredCopy(args)))
const structuredCopy = (value) => JSON.parse(JSON.stringify(value))
const afterCalls = (list, calls) =>
  calls.reduce((list, [name, ...args]) => onArray[name](list, ...args), list)

it('keeps every view, group, sum and child right through failing batches, undo and pending changes', () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const state = createState({ issues: entities() })
      const choice = createState({ id: 0, keyOf: KEY_OFS[0] })
      const issues = collection(state.nest('issues'))
      const history = createHistory(state)
      const running = new Set()
      const child = defineFacade({
        name: 'child',
        initial: () => ({}),
        setup({ state, run }) {
          const { id } = state.get()
          run(new Observable(() => running.add(id) && (() => running.delete(id))))
        },
      })
      for (const { features$ } of [history, mountEach(issues, child)]) features$.subscribe()
      const [subscribed, unsubscribed] = [0, 1].map(() =>
        viewsOf(issues, choice.select('keyOf'), choice.select('id')),
      )
      const [heard, pending] = [[], []]
      let announcements = 0
      subscribed.forEach((view, at) => view.subscribe((value) => (heard[at] = (announcements++, value))))
      const stored = () => state.get().issues.rows
      const expected = () => computeAfresh(issues.all.get(), choice.get().keyOf, choice.get().id)

      // A write and a pending change can put two rows in one place. Their ids then decide, which `replace` changes.
      let mayTie = false
      function expectRows(rows, before, calls) {
        const asCompared =
          mayTie && calls.some(([name]) => name === 'replace') ? (list) => new Set(list) : (list) => list
        expect(asCompared(rows)).toEqual(asCompared(afterCalls(before, calls)))
        mayTie ||= pending.length > 0
      }

      const actions = {
        write(call) {
          const before = stored()
          const confirmsDraft = call[0] === 'replace' && !idsOf(before).includes(call[1])
          applyTo(issues, [call])
          if (!confirmsDraft) expectRows(stored(), before, [call])
        },
        start(calls) {
          const [shown, value] = [issues.all.get(), state.get()]
          const change = { saves: [] }
          const save = (list) => applyTo(list, change.saves)
          pending.push(
            Object.assign(
              change,
              startChange(issues, (list) => applyTo(list, calls), save),
            ),
          )
          expectRows(issues.all.get(), shown, calls)
          expect(state.get()).toBe(value)
        },
        settle(which, succeeds, saves) {
          const [change] = pending.splice(which % pending.length, 1)
          if (!change) return
          const [shown, value] = [issues.all.get(), state.get()]
          change.saves = saves
          if (succeeds) change.succeed()
          else change.fail()
          expect(change.heard).toEqual(succeeds ? [undefined, 'done'] : ['failed: refused'])
          if (!succeeds) expect(state.get()).toBe(value)
          else if (!saves.length && !pending.length) expect(issues.all.get()).toEqual(shown)
        },
        failingBatch(calls) {
          const [shown, count] = [issues.all.get(), announcements]
          const run = () => {
            applyTo(issues, calls)
            expect(subscribed.map((view) => view.get())).toEqual(expected())
            throw new Error('undone')
          }
          expect(() => batch(run)).toThrow('undone')
          expect([issues.all.get(), announcements]).toEqual([shown, count])
        },
        travel: (way) => history[way](),
        writeBack() {
          const [shown, value] = [issues.all.get(), state.get()]
          if (shown.length) issues.setAll(shown)
          issues.upsert(shown)
          expect(state.get()).toBe(value)
          expect(issues.all.get()).toBe(shown)
        },
        nest(id, patch) {
          const [shown, wasPending] = [issues.all.get(), issues.isPending(id).get()]
          if (!issues.row(id).get()) return
          issues.nest(id).update(patch)
          if (!wasPending) expect(issues.all.get()).toEqual(onArray.update(shown, id, patch))
        },
        choose: (id, at) => choice.set({ id, keyOf: KEY_OFS[at] }),
      }

      for (const [at, [name, ...args]] of steps.entries()) {
        actions[name](...args)
        expect(heard).toEqual(expected())
        const isHidden = (id) => !issues.row(id).get() && idsOf(stored()).includes(id)
        expect(new Set([...running].filter((id) => !isHidden(id)))).toEqual(new Set(issues.ids.get()))
        if (at % 5 === 0) expect(unsubscribed.map((view) => view.get())).toEqual(heard)
        const isSettled = ({ id }) => !issues.isPending(id).get()
        expect(issues.all.get().filter(isSettled)).toEqual(stored().filter(isSettled))
      }
      for (const { subscription } of pending) subscription.unsubscribe()
      expect([issues.all.get(), heard]).toEqual([stored(), expected()])
      expect(IDS.filter((id) => issues.isPending(id).get())).toEqual([])
      expect(errors).toEqual([])
    }),
    settings(60),
  )
})
