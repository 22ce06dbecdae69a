// The packed DevTools entry against the real panel's reducers, and against the stand-in that the other tests use.
import { build } from 'esbuild'
import fc from 'fast-check'
import assert from 'node:assert/strict'
import { cpSync, mkdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { afterEach, describe, it } from 'node:test'
import { pack, PACKAGES, pinned, projectWith, ROOT, run } from '../install/support.mjs'

const project = projectWith(pack(PACKAGES[0]), pinned('rxjs'), pinned('jsan'))

/** Without its dependencies, which are some 250 packages for drawing the panel. */
function unpack(name, version) {
  const folder = join(project, 'node_modules', name)
  mkdirSync(folder, { recursive: true })
  const tarball = run(folder, 'npm', 'pack', '--prefer-offline', `${name}@${version}`)
    .trim()
    .split('\n')
    .at(-1)
  run(folder, 'tar', '-xzf', tarball, '--strip-components=1')
}
unpack('@redux-devtools/app-core', '3.0.0')
unpack('@redux-devtools/app', '8.0.0')
cpSync(new URL('devtools', import.meta.url), project, { recursive: true })
cpSync(join(ROOT, 'tests/support/redux-panel.ts'), join(project, 'redux-panel.ts'))

// Only the modules that draw need the missing packages, and the bundler drops those modules.
const withoutDrawing = {
  name: 'without-drawing',
  setup({ onResolve }) {
    onResolve({ filter: /^[^.]/ }, ({ path }) =>
      /\/app(-core)?$/.test(path) ? undefined : { path, external: true, sideEffects: false },
    )
  },
}
await build({
  stdin: {
    contents: "export * from './real-monitor.mjs'; export * from './redux-panel'",
    resolveDir: project,
  },
  outfile: join(project, 'panel.cjs'),
  bundle: true,
  platform: 'node',
  plugins: [withoutDrawing],
})

const require = createRequire(join(project, 'package.json'))
const { installPanel, modelMonitor, realMonitor } = require('./panel.cjs')
const { createState, setErrorHandler } = require('@rx-facade/js')
const { devtools } = require('@rx-facade/js/devtools')
const { collection, entities } = require('@rx-facade/js/entities')

const errors = []
setErrorHandler((error) => errors.push(error.message))

/** Shows a state in a new panel, and writes the other values to it. */
function open(createMonitor, [first, ...values], options) {
  const panel = installPanel(createMonitor())
  const held = createState(first)
  devtools({ held }, options).subscribe()
  values.forEach((value) => held.set(value))
  const listed = () => panel.steps.map(({ state }) => state.held)
  return { panel, held, listed, now: () => [held.get(), listed(), panel.position] }
}

function awkwardValue() {
  const item = { due: new Date(5) }
  const cycle = {}
  cycle.self = cycle
  return {
    item,
    again: item,
    byId: new Map([
      [1, item],
      [2, undefined],
    ]),
    items: new Set([item]),
    none: undefined,
    numbers: [NaN, Infinity, -Infinity],
    pattern: /a,b/gi,
    cycle,
  }
}

function describePanel(createMonitor) {
  afterEach(() => assert.deepEqual(errors.splice(0), []))

  it('lists the start and each write, and stands on the last', () => {
    const { panel, held, now } = open(createMonitor, [0, 1])
    held.set(2, 'load')
    assert.deepEqual(panel.types(), ['@@INIT', 'held/update', 'held/load'])
    assert.deepEqual(now(), [2, [0, 1, 2], 2])
  })

  it('asks for Skip, without which the panel hides Jump, and says in the panel that it cannot skip', () => {
    const { panel, now } = open(createMonitor, [0, 1, 2])
    assert.deepEqual(Object.keys(panel.features()).sort(), ['export', 'import', 'jump', 'pause', 'skip'])
    panel.skip(1)
    assert.match(panel.notice(), /cannot skip/)
    assert.deepEqual(now(), [2, [0, 1, 2], 2])
  })

  for (const type of ['JUMP_TO_ACTION', 'JUMP_TO_STATE']) {
    it(`travels by ${type}, and moves on with the next write`, () => {
      const { panel, held, now } = open(createMonitor, [0, 1, 2])
      panel.jump(1, type)
      assert.deepEqual(now(), [1, [0, 1, 2], 1])
      held.set(3, 'load')
      assert.deepEqual(now(), [3, [0, 1, 2, 3], 3])
      assert.deepEqual(panel.types(), ['@@INIT', 'held/update', 'held/update', 'held/load'])
      panel.jump(2, type)
      assert.equal(held.get(), 2)
    })
  }

  it('commits, reverts and resets', () => {
    const { panel, held, now } = open(createMonitor, [0, 1])
    panel.press('COMMIT')
    assert.deepEqual(now(), [1, [1], 0])
    held.set(2)
    panel.rollback()
    assert.deepEqual(now(), [1, [1], 0])
    panel.press('RESET')
    assert.deepEqual(now(), [0, [0], 0])
  })

  it('pauses, also through a commit', () => {
    const { panel, held, now } = open(createMonitor, [0, 1])
    panel.pause(true)
    panel.press('COMMIT')
    held.set(2)
    assert.deepEqual([panel.showsPaused, now()], [true, [2, [1], 0]])
    panel.pause(false)
    held.set(3)
    assert.deepEqual([panel.showsPaused, now()], [false, [3, [1, 3], 1]])
  })

  it('keeps maxAge steps, and reaches the oldest', () => {
    const { panel, held, now } = open(createMonitor, [0, 1, 2, 3, 4], { maxAge: 3 })
    panel.jump(0)
    assert.deepEqual(now(), [2, [2, 3, 4], 0])
    held.set(5)
    assert.deepEqual(panel.types(), ['@@INIT', 'held/update', 'held/update'])
    panel.rollback()
    assert.deepEqual(now(), [3, [3], 0])
  })

  it('imports an export at the step where it stood, with its labels, and goes on from there', () => {
    const earlier = open(createMonitor, [0, 1, 2, 3], { maxAge: 4 })
    earlier.held.set(4, 'load')
    earlier.panel.jump(1)
    const { panel, held, now } = open(createMonitor, [9], { maxAge: 3 })
    panel.import(earlier.panel.export())
    assert.deepEqual(now(), [2, [1, 2, 3, 4], 1])
    held.set(5)
    assert.deepEqual(now(), [5, [3, 4, 5], 2])
    assert.deepEqual(panel.types(), ['@@INIT', 'held/load', 'held/update'])
  })

  it('shows Maps, Sets, Dates, undefined and cycles, and jumps to the very object', () => {
    const value = awkwardValue()
    const { panel, held, listed } = open(createMonitor, [value, undefined, new Map([[1, 7n]])])
    assert.deepEqual(listed(), [value, undefined, new Map([[1, '7n']])])
    panel.jump(0)
    assert.equal(held.get(), value)
    panel.jump(1)
    assert.equal(held.get(), undefined)
  })

  it('carries those values through a file, also once old steps were dropped', () => {
    const values = [awkwardValue(), undefined, awkwardValue()]
    const file = open(createMonitor, [0, ...values], { maxAge: 3 }).panel.export()
    const { panel, held, listed } = open(createMonitor, [0])
    panel.import(file)
    assert.deepEqual(listed(), values)
    assert.deepEqual(
      values.map((_, index) => (panel.jump(index), held.get())),
      values,
    )
  })

  it("shows a collection's rows, travels there, and imports them", () => {
    const rows = [{ id: 1, due: new Date(5) }, { id: 'b' }]
    const earlier = open(createMonitor, [entities([rows[0]])])
    collection(earlier.held).upsert(rows[1])
    assert.deepEqual(earlier.listed()[1].rows, rows)
    const { panel, held } = open(createMonitor, [entities()])
    const issues = collection(held)
    panel.import(earlier.panel.export())
    assert.deepEqual(issues.all.get(), rows)
    panel.jump(0)
    issues.upsert({ id: 3 })
    assert.deepEqual(issues.ids.get(), [1, 3])
  })

  it('keeps instances apart', () => {
    const first = open(createMonitor, [0, 1])
    const other = createState('a')
    devtools({ held: other }).subscribe()
    other.set('b')
    first.panel.pause(true)
    first.held.set(2)
    first.panel.jump(0)
    assert.deepEqual([first.held.get(), other.get(), first.listed()], [2, 'a', ['a', 'b']])
    first.panel.select(0)
    first.panel.jump(1)
    assert.deepEqual([first.now(), other.get()], [[1, [0, 1, 2], 1], 'a'])
  })

  it('starts its list, with its own buttons, at the first value that can be serialised', () => {
    const unreadable = {
      get secret() {
        throw new Error('no access')
      },
    }
    const { panel, now } = open(createMonitor, [[unreadable], 1, 2])
    assert.deepEqual(errors.splice(0), ['no access'])
    assert.deepEqual(
      [panel.types(), now()],
      [
        ['@@INIT', 'held/update'],
        [2, [1, 2], 1],
      ],
    )
    assert.deepEqual(panel.features(), panel.config.features)
  })
}

describe('the real panel', () => describePanel(realMonitor))
describe('the stand-in', () => describePanel(modelMonitor))

const CONTROLS = {
  write: ({ held }) => held.update((value) => value + 100),
  jump: ({ panel }, number) => panel.jump(number % panel.steps.length),
  slide: ({ panel }, number) => panel.jump(number % panel.steps.length, 'JUMP_TO_STATE'),
  skip: ({ panel }) => panel.skip(panel.steps.length - 1),
  commit: ({ panel }) => panel.press('COMMIT'),
  revert: ({ panel }) => panel.rollback(),
  reset: ({ panel }) => panel.press('RESET'),
  pause: ({ panel }) => panel.pause(!panel.showsPaused),
  export: (app) => (app.file = app.panel.export()),
  import: ({ panel, file }) => file && panel.import(file),
}

it('both agree after any use of the controls, and stand on the value that the app holds', () => {
  const control = fc.oneof(fc.constant('write'), fc.constantFrom(...Object.keys(CONTROLS)))
  const uses = fc.array(fc.tuple(control, fc.nat(9)), { maxLength: 40, size: 'max' })
  const agree = fc.property(uses, fc.integer({ min: 2, max: 6 }), (uses, maxAge) => {
    const apps = [realMonitor, modelMonitor].map((monitor) => open(monitor, [0], { maxAge }))
    let hasPaused = false
    for (const [name, number] of uses) {
      const [real, model] = apps.map((app) => {
        CONTROLS[name](app, number)
        const { steps, position, showsPaused, notice } = app.panel
        return { steps, position, showsPaused, notice: notice(), value: app.held.get() }
      })
      assert.deepEqual(model, real)
      hasPaused ||= real.showsPaused
      if (!hasPaused) assert.equal(real.steps[real.position].state.held, real.value)
      assert.deepEqual(errors.splice(0), [])
    }
  })
  fc.assert(agree, { numRuns: 300 })
})
