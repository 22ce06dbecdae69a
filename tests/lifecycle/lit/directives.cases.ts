// observe among all that Lit can render. A binding must look as it does when Lit renders that value without observe.
import { observe } from '@rx-facade/js/lit'
import { html, noChange, nothing } from 'lit'
import { asyncAppend } from 'lit/directives/async-append.js'
import { asyncReplace } from 'lit/directives/async-replace.js'
import { cache } from 'lit/directives/cache.js'
import { guard } from 'lit/directives/guard.js'
import { until } from 'lit/directives/until.js'
import { BehaviorSubject, Subject } from 'rxjs'
import { describe, expect, test } from '../../engines/cases'
import { counted, nextTask } from '../streams'
import { bindings, elementBinding, later, mount } from './bindings'

function source(value) {
  const subject = new BehaviorSubject(value)
  return Object.assign(counted(subject), { next: (next) => subject.next(next) })
}

let task
/** One wait for all the cells of a table, which run side by side. */
const settle = () => (task ??= nextTask().then(() => (task = undefined)))

/** Runs `check` for each pair, and expects the two things that it returns to be equal. */
async function expectTable(rows, columns, check) {
  const cells = Object.entries(rows).flatMap(([rowName, row]) =>
    Object.entries(columns).map(async ([columnName, column]) => {
      const [actual, expected] = await check(row, column, rowName).catch((error) => [`${error}`])
      const [seen, wanted] = [JSON.stringify(actual), JSON.stringify(expected)]
      return seen === wanted ? [] : [`${rowName} / ${columnName}: ${seen}, not ${wanted}`]
    }),
  )
  expect((await Promise.all(cells)).flat()).toEqual([])
}

for (const [name, binding] of Object.entries(bindings)) {
  const { of, values, containers } = binding
  const bare = { bare: (value) => value }
  const shapes =
    name === 'child'
      ? { ...bare, template: (value) => html`<b>${value}</b>`, list: (value) => [value] }
      : bare

  async function plainly(value) {
    const view = mount(binding, value)
    await settle()
    return view.read()
  }

  describe(`${name} binding`, () => {
    test('gives way to any value, and takes over from it', () =>
      expectTable(shapes, values, async (shape, value) => {
        const stream = source(shape(of('first')))
        const view = mount(binding, observe(stream.$))
        const seen = [view.read()]
        view.set(value())
        stream.next(shape(of('at once')))
        await settle()
        stream.next(shape(of('late')))
        seen.push(view.read(), stream.live)
        view.set(observe(stream.$))
        seen.push(view.read())
        stream.next(shape(of('last')))
        await settle()
        const shown = (text) => plainly(shape(of(text)))
        return [
          [...seen, view.read(), stream.live],
          [await shown('first'), await plainly(value()), 0, await shown('late'), await shown('last'), 1],
        ]
      }))

    test('takes over from any value before its source has one', () =>
      expectTable(bare, values, async (_, value) => {
        const view = mount(binding, value())
        await settle()
        view.set(observe(new Subject(), nothing))
        return [view.read(), await plainly(nothing)]
      }))

    test('works inside any container, until any value replaces that', () =>
      expectTable(containers, values, async (hold, value, holdName) => {
        const stream = source(of('first'))
        const view = mount(binding, hold(observe(stream.$)))
        // Lit has faults of its own in some of these changes, such as after asyncAppend. It is the measure.
        const control = mount(binding, hold(of('second')))
        await settle()
        stream.next(of('second'))
        const seen = [view.read(), stream.live]
        const expected = [control.read(), 1]
        view.set(value())
        control.set(value())
        await settle()
        // Lit keeps the old content in these: it clears nothing after asyncAppend, or the container gives noChange.
        const isKept = /^(asyncAppend|until, at once|live)$/.test(holdName) && control.read() === expected[0]
        if (isKept) view.disconnect()
        await settle()
        const { live } = stream
        stream.next(of('late'))
        return [
          [...seen, view.read(), live],
          [...expected, control.read(), 0],
        ]
      }))

    test('does not show a value that comes just after its container has gone', () =>
      expectTable(containers, { plain: values.plain }, async (hold, value) => {
        const stream = source(of('first'))
        const view = mount(binding, hold(observe(stream.$)))
        await settle()
        view.set(value())
        stream.next(of('late'))
        return [view.read(), await plainly(value())]
      }))

    test('shows any value of its source after any other', () =>
      expectTable(values, values, async (from, to) => {
        const stream = source(from())
        const view = mount(binding, observe(stream.$))
        const control = mount(binding, from())
        await settle()
        const [seen, expected] = [[view.read()], [control.read()]]
        stream.next(to())
        control.set(to())
        await settle()
        seen.push(view.read())
        view.disconnect()
        await settle()
        return [
          [...seen, stream.live],
          [...expected, control.read(), 0],
        ]
      }))

    test('shows another observe, in any container, and lets go of each in turn', () =>
      expectTable({ ...bare, ...containers }, { plain: values.plain }, async (hold, value) => {
        const inner = source(of('first'))
        const outer = source(hold(observe(inner.$)))
        const view = mount(binding, observe(outer.$))
        await settle()
        inner.next(of('second'))
        const seen = [view.read()]
        outer.next(value())
        await settle()
        inner.next(of('late'))
        seen.push(view.read(), inner.live, outer.live)
        view.disconnect()
        await settle()
        return [
          [...seen, outer.live],
          [await plainly(hold(of('second'))), await plainly(value()), 0, 1, 0],
        ]
      }))

    test('ends with the observe that shows it, in any container', () =>
      expectTable({ ...bare, ...containers }, { plain: values.plain }, async (hold, value) => {
        const inner = source(of('first'))
        const outer = source(hold(observe(inner.$)))
        const view = mount(binding, observe(outer.$))
        await settle()
        const { live } = inner
        view.set(value())
        await settle()
        inner.next(of('late'))
        return [
          [live, view.read(), inner.live, outer.live],
          [1, await plainly(value()), 0, 0],
        ]
      }))

    test('goes on after noChange, as guard needs, and stops for a directive that has no value yet', async () => {
      const stream = source(of('first'))
      const view = mount(binding, observe(stream.$))
      view.set(noChange)
      stream.next(of('second'))
      stream.next(noChange)
      expect([view.read(), stream.live]).toEqual([await plainly(of('second')), 1])
      for (const waiting of [until(new Promise(() => {})), asyncReplace(later()), guard(0, () => noChange)]) {
        stream.next(of('second'))
        view.set(observe(stream.$))
        view.set(waiting)
        await settle()
        stream.next(of('late'))
        expect([view.read(), stream.live]).toEqual([await plainly(of('second')), 0])
      }
    })
  })
}

const { child } = bindings

test('pauses in the cache, inside any container, and comes back current', () =>
  expectTable(
    { bare: (value) => value, ...child.containers },
    { text: 'other', template: html`other` },
    async (hold, other) => {
      const stream = source('first')
      const page = (value) => cache(html`<q>${guard(0, () => hold(value))}</q>`)
      const view = mount(child, page(observe(stream.$)))
      const control = mount(child, page('away'))
      await settle()
      view.set(cache(other))
      await settle()
      stream.next('away')
      const seen = [view.read(), stream.live]
      view.set(page(observe(stream.$)))
      await settle()
      return [
        [...seen, view.read(), stream.live],
        ['[other]', 0, control.read(), 1],
      ]
    },
  ))

test('follows each item of asyncAppend, until it is given another iterable', async () => {
  const stream = source('a')
  const item = (index) => (index ? html`<b title=${observe(stream.$)}></b>` : observe(stream.$))
  const view = mount(child, asyncAppend(later(0, 1, 0), item))
  await settle()
  stream.next('b')
  expect([view.read(), stream.live]).toEqual(['[b<b title="b"></b>b]', 3])
  view.set(asyncAppend(later(0), item))
  await settle()
  stream.next('c')
  expect([view.read(), stream.live]).toEqual(['[c]', 1])
})

test('gives way to ref in an element binding', async () => {
  const stream = source(nothing)
  const view = mount(elementBinding, observe(stream.$))
  view.set(elementBinding.ref())
  await settle()
  expect([view.read(), stream.live]).toEqual(['referred', 0])
})
