// Runs random programs against the library and against a model that recomputes everything from plain values.
import { batch, createState, derive } from '@rx-facade/js'
import fc from 'fast-check'
import { map } from 'rxjs'
import { captureErrors } from '../../../../../tests/support/observe'

const errors = captureErrors()
const ROOTS = 3
const SELECTOR_FAILED = 'selector failed'
const ABORT = new Error('batch aborted')

const index = fc.nat(40)
const key = fc.constantFrom('a', 'b')
const nodeSpec = fc.oneof(
  fc.record({ kind: fc.constant('path'), root: fc.nat(ROOTS - 1), key, nested: fc.boolean() }),
  fc.record({
    kind: fc.constantFrom('sum', 'boxed', 'fragile'),
    sources: fc.array(index, { minLength: 1, maxLength: 3 }),
  }),
)
const { step } = fc.letrec((tie) => {
  const steps = fc.array(tie('step'), { maxLength: 4 })
  const op = (name, fields) => fc.record({ op: fc.constant(name), ...fields })
  const write = op('write', { root: fc.nat(ROOTS - 1), key, value: fc.nat(2), nested: fc.boolean() })
  return {
    step: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: write, weight: 5 },
      op('read', { node: index }),
      op('unsubscribe', { which: index }),
      op('batch', { steps, throws: fc.boolean() }),
      {
        arbitrary: op('subscribe', {
          node: index,
          piped: fc.boolean(),
          reactions: fc.array(steps, { maxLength: 3 }),
        }),
        weight: 3,
      },
    ),
  }
})

const weigh = (value) =>
  typeof value === 'number' ? value : (value.boxed ?? value.inner.a + 2 * value.inner.b)
const text = JSON.stringify

function combine(kind, values) {
  const sum = values.reduce((total, value) => total + weigh(value), 0) % 4
  if (kind === 'fragile' && sum === 3) throw new Error(SELECTOR_FAILED)
  return kind === 'boxed' ? { boxed: sum } : sum
}

function attempt(read) {
  try {
    return text(read())
  } catch (error) {
    return error.message
  }
}

function run(specs, program) {
  const faults = []
  const check = (holds, fault) => holds || faults.push(fault)
  let model = Array.from({ length: ROOTS }, () => ({ inner: { a: 0, b: 0 } }))
  let committed = []
  const announced = []
  const listeners = []
  let busy = 0

  const roots = model.map((value) => createState(value))
  roots.forEach((root, at) => root.changes().subscribe(({ current }) => announced.push(text([at, current]))))
  const nodes = roots.map((state, at) => ({ state, isRoot: true, expected: () => model[at] }))
  for (const spec of specs) {
    if (spec.kind === 'path') {
      const root = roots[spec.root]
      const state = spec.nested ? root.nest('inner').nest(spec.key) : root.select('inner', spec.key)
      nodes.push({ state, expected: () => model[spec.root].inner[spec.key] })
      continue
    }
    const sources = spec.sources.map((at) => nodes[at % nodes.length])
    const inputs = () => sources.map((source) => source.expected())
    const compute = (...values) => {
      check(text(values) === attempt(inputs), 'a derivation saw half an update')
      return combine(spec.kind, values)
    }
    const equals = spec.kind === 'boxed' ? (a, b) => a.boxed === b.boxed : undefined
    const state = derive(
      sources.map((source) => source.state),
      compute,
      equals,
    )
    nodes.push({ state, expected: () => combine(spec.kind, inputs()) })
  }

  const operations = {
    write({ root, key, value, nested }) {
      if (model[root].inner[key] === value) return roots[root].nest('inner').update({ [key]: value })
      const inner = { ...model[root].inner, [key]: value }
      model = model.map((old, at) => (at === root ? { inner } : old))
      committed = [...committed, text([root, { inner }])]
      if (nested) roots[root].nest('inner').nest(key).set(value)
      else roots[root].update({ inner })
    },
    read({ node }) {
      const { state, expected } = nodes[node % nodes.length]
      check(attempt(state.get) === attempt(expected), 'get() was stale')
    },
    unsubscribe({ which }) {
      const listener = listeners[which % listeners.length]
      if (!listener?.subscription) return
      listener.closed = true
      listener.subscription.unsubscribe()
    },
    batch({ steps, throws }) {
      const before = [model, committed]
      try {
        batch(() => {
          busy++
          steps.forEach(perform)
          busy--
          if (!throws) return
          ;[model, committed] = before
          throw ABORT
        })
      } catch (error) {
        if (error !== ABORT) throw error
      }
    },
    subscribe({ node: at, piped, reactions }) {
      const node = nodes[at % nodes.length]
      const listener = { node, heard: [] }
      const earlier = listeners.filter((other) => other.node === node)
      listeners.push(listener)
      let replaying = attempt(node.expected) !== SELECTOR_FAILED
      const source$ = piped ? node.state.pipe(map((value) => value)) : node.state
      listener.subscription = source$.subscribe((value) => {
        // A root that is written back is a new object, and so a new value.
        const isSame = (other) => (node.isRoot ? other === value : text(other) === text(value))
        check(!listener.closed, 'heard after unsubscribing')
        check(text(value) === attempt(node.expected), 'heard a stale value')
        check(!isSame(listener.heard.at(-1)), 'heard a value twice')
        if (!replaying) {
          check(!busy, 'heard inside a batch or another subscriber')
          check(
            earlier.every((other) => other.closed || isSame(other.heard.at(-1))),
            'heard out of order',
          )
        }
        replaying = false
        listener.heard.push(value)
        busy++
        reactions[listener.heard.length - 1]?.forEach(perform)
        busy--
      })
    },
  }
  const perform = (each) => operations[each.op](each)

  for (const each of program) {
    perform(each)
    for (const { node, heard, closed } of listeners) {
      const expected = attempt(node.expected)
      check(closed || expected === SELECTOR_FAILED || text(heard.at(-1)) === expected, 'was left stale')
    }
    check(text(announced) === text(committed), 'changes() differs from the committed writes')
  }
  return faults
}

it('shows no stale, half-updated, repeated or out-of-order value in random programs', () => {
  const graphs = fc.array(nodeSpec, { maxLength: 10, size: 'max' })
  const programs = fc.array(step, { maxLength: 40, size: 'max' })
  fc.assert(
    fc.property(graphs, programs, (specs, program) => {
      expect(run(specs, program)).toEqual([])
    }),
    { seed: Number(process.env.SEED ?? 20261221), numRuns: Number(process.env.RUNS ?? 3000) },
  )
  expect([...new Set(errors.map(({ message }) => message))]).toEqual([SELECTOR_FAILED])
})
