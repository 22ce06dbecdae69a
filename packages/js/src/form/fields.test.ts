import { batch, createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { createForm } from '@rx-facade/js/form'
import { createHistory } from '@rx-facade/js/history'
import { forget, persist, persistJson } from '@rx-facade/js/persist'
import fc from 'fast-check'
import { z } from 'zod'
import { captureErrors, record } from '../../../../tests/support/observe'
import { openApp, storageWith, webLikeStorage } from '../../../../tests/support/storage'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

const schema = z.object({
  customer: z.object({ name: z.string().min(1, 'Enter a name') }),
  lines: z.array(z.object({ id: z.number(), text: z.string().min(1, 'Enter a text') })),
})
const empty = { customer: { name: '' }, lines: [] }

function start(values = empty, options = { validate: schema }) {
  const state = createState({ draft: values, theme: 'dark' })
  const form = createForm(state.nest('draft'), options)
  const running = form.features$.subscribe()
  return { state, form, running, name: form.field('customer', 'name') }
}

describe('a field', () => {
  it('is the same for the same path', () => {
    const { form, name } = start()
    expect(form.field('customer', 'name')).toBe(name)
    expect(form.field('lines', 0, 'text')).toBe(form.field('lines', 0, 'text'))
    expect(form.field('lines', 1, 'text')).not.toBe(form.field('lines', 0, 'text'))
  })

  it('keeps its value in the state, and follows writes to that', () => {
    const { state, name } = start()
    const values = record(name.value)
    name.value.set('Acme')
    expect(state.get()).toEqual({ draft: { customer: { name: 'Acme' }, lines: [] }, theme: 'dark' })
    state.update({ draft: { ...empty, customer: { name: 'Globex' } } })
    expect(values).toEqual(['', 'Acme', 'Globex'])
  })

  it('labels its writes with its path, unless they have a label', () => {
    const { state, form, name } = start({ ...empty, lines: [{ id: 1, text: '' }] })
    const changes = record(state.changes())
    name.value.set('A')
    name.value.update((text) => text + 'B')
    form.field('lines', 0, 'text').value.set('Ink')
    name.value.set('C', 'paste')
    expect(changes.map(({ label }) => label)).toEqual([
      'customer.name',
      'customer.name',
      'lines.0.text',
      'paste',
    ])
  })

  it.each(['reset', 'restore'])('may be called "%s" without meaning that', (key) => {
    const state = createState({ [key]: '' })
    const form = createForm(state)
    const { canUndo, features$ } = createHistory(state)
    form.features$.subscribe()
    features$.subscribe()
    form.field(key).value.set('a')
    expect([form.isDirty.get(), canUndo.get()]).toEqual([true, true])
  })

  it('is apart from one whose name looks like its path', () => {
    const { form } = start(
      { a: { b: '' }, 'a.b': '' },
      { validate: () => [{ path: ['a.b'], message: 'No' }] },
    )
    form.submit()
    expect([form.field('a.b').error.get(), form.field('a', 'b').error.get()]).toEqual(['No', undefined])
  })

  it('shows its error once it was touched, though the form is invalid before', () => {
    const { form, name } = start()
    const shown = record(name.error)
    expect([form.isValid.get(), name.isTouched.get()]).toEqual([false, false])
    name.touch()
    expect(name.isTouched.get()).toBe(true)
    name.value.set('Acme')
    expect(shown).toEqual([undefined, 'Enter a name', undefined])
    expect(form.isValid.get()).toBe(true)
  })

  it('shows its error once a submit was tried', () => {
    const { form, name } = start()
    form.submit()
    expect([name.error.get(), name.isTouched.get()]).toEqual(['Enter a name', false])
  })

  it('never shows an error beside a value that it does not belong to', () => {
    const { name } = start()
    name.touch()
    const seen = []
    name.value.subscribe((value) => seen.push([value, name.error.get()]))
    name.value.set('Acme')
    batch(() => {
      name.value.set('')
      expect(name.error.get()).toBe('Enter a name')
    })
    expect(seen).toEqual([
      ['', 'Enter a name'],
      ['Acme', undefined],
      ['', 'Enter a name'],
    ])
  })

  it('reads undefined while what holds it is missing', () => {
    const { form } = start({ address: undefined }, {})
    const city = record(form.field('address', 'city').value)
    form.field('address').value.set({ city: 'Oslo' })
    form.field('address').value.set(undefined)
    expect(city).toEqual([undefined, 'Oslo', undefined])
  })

  it('refuses a path that is not made of keys and indexes', () => {
    const { form } = start()
    expect(() => form.field(['customer', 'name'])).toThrow('field() needs keys and indexes')
    expect(() => form.field()).toThrow('field() needs keys and indexes')
  })
})

describe('a list whose items have an id', () => {
  const lines = [
    { id: 1, text: 'Ink' },
    { id: 2, text: '' },
    { id: 3, text: '' },
  ]
  const marksOf = (form) =>
    form
      .field('lines')
      .value.get()
      .map(({ id }, index) => {
        const { error, isTouched, isDirty } = form.field('lines', index, 'text')
        return [id, error.get(), isTouched.get(), isDirty.get()]
      })

  it('keeps errors and touched marks with an item that moves', () => {
    const { form } = start({ ...empty, lines })
    form.field('lines', 1, 'text').touch()
    form.field('lines').value.set([lines[1], lines[2], lines[0]])
    expect(marksOf(form)).toEqual([
      [2, 'Enter a text', true, false],
      [3, undefined, false, false],
      [1, undefined, false, false],
    ])
    expect(form.isDirty.get()).toBe(true)
  })

  it('keeps them when another is removed, and does not pass on those of the removed one', () => {
    const { form } = start({ ...empty, lines })
    const second = record(form.field('lines', 1, 'text').error)
    form.field('lines', 1, 'text').touch()
    form.field('lines').value.set([lines[0], lines[2]])
    expect(second).toEqual([undefined, 'Enter a text', undefined])
    expect(marksOf(form)[1]).toEqual([3, undefined, false, false])
  })

  it('shows what a model by id shows, whatever is done to it', () => {
    const step = fc.tuple(fc.constantFrom('add', 'remove', 'move', 'touch', 'fill', 'empty'), fc.nat(9))
    const property = fc.property(fc.array(step, { maxLength: 25 }), (steps) => {
      const { form } = start({ ...empty, lines })
      const list = form.field('lines').value
      const touched = new Set()
      let nextId = 4
      for (let index = 0; index < 4; index++) record(form.field('lines', index, 'text').error)
      for (const [action, number] of steps) {
        const rows = list.get()
        const index = number % rows.length
        const others = rows.filter((_, at) => at !== index)
        if (action === 'add' || !rows.length) list.set([{ id: nextId++, text: '' }, ...rows])
        else if (action === 'remove') list.set(others)
        else if (action === 'move') list.set([...others, rows[index]])
        else if (action !== 'touch')
          form.field('lines', index, 'text').value.set(action === 'fill' ? 'x' : '')
        else {
          form.field('lines', index, 'text').touch()
          touched.add(rows[index].id)
        }
        expect(marksOf(form)).toEqual(
          list
            .get()
            .map(({ id, text }) => [
              id,
              touched.has(id) && !text ? 'Enter a text' : undefined,
              touched.has(id),
              text !== lines[id - 1]?.text,
            ]),
        )
      }
    })
    fc.assert(property, { seed: 23, numRuns: 100 })
  })
})

describe('dirty', () => {
  it('means different from the values at creation', () => {
    const { form, name } = start()
    const [ofForm, ofName, ofLines] = [form, name, form.field('lines')].map(({ isDirty }) => record(isDirty))
    name.value.set('A')
    name.value.set('')
    expect([ofForm, ofName, ofLines]).toEqual([[false, true, false], [false, true, false], [false]])
  })

  it('compares dates by their time', () => {
    const { form } = start({ due: new Date(5) }, {})
    form.field('due').value.set(new Date(5))
    expect(form.isDirty.get()).toBe(false)
    form.field('due').value.set(new Date(6))
    expect(form.isDirty.get()).toBe(true)
  })

  it('holds for a restored draft', () => {
    const options = { feature: persistJson }
    const storage = storageWith({ customer: { name: 'Acme' }, lines: [] }, empty, options)
    const { state, feature$, stop } = openApp(storage, empty, options)
    stop()
    state.reset()
    const form = createForm(state)
    form.features$.subscribe()
    feature$.subscribe()
    expect([form.field('customer', 'name').value.get(), form.isDirty.get()]).toEqual(['Acme', true])
  })

  it('ends when undo reaches the clean values', () => {
    const { state, form, name } = start()
    const { undo, features$ } = createHistory(state)
    features$.subscribe()
    name.value.set('Acme')
    undo()
    expect([name.value.get(), form.isDirty.get()]).toEqual(['', false])
  })
})

describe('reset', () => {
  it('takes back the edits, the touched marks and the tried submit', () => {
    const { state, form, name } = start()
    form.field('lines').value.set([{ id: 1, text: '' }])
    name.touch()
    form.submit()
    form.reset()
    expect(state.get().draft).toBe(empty)
    expect([form.isDirty.get(), name.isTouched.get(), name.error.get()]).toEqual([false, false, undefined])
  })

  it('makes given values the clean ones, as one change', () => {
    const { form, name } = start()
    const isDirty = record(form.isDirty)
    form.reset({ customer: { name: 'Acme' }, lines: [] })
    expect(isDirty).toEqual([false])
    name.value.set('Other')
    form.reset()
    expect(name.value.get()).toBe('Acme')
  })

  it('of one key leaves the other edits dirty', () => {
    const { form, name } = start()
    name.value.set('Acme')
    form.field('lines').value.set([{ id: 1, text: '' }])
    form.field('lines').value.reset()
    expect([form.field('lines').isDirty.get(), name.isDirty.get()]).toEqual([false, true])
  })

  it('does not take an event for values', () => {
    const { form, name } = start()
    const event = new Event('reset', { cancelable: true })
    name.value.set('Acme')
    form.reset(event)
    expect([name.value.get(), event.defaultPrevented]).toEqual(['', true])
  })

  it.each(['while the form runs', 'while the form is stopped'])(
    "never brings back the last user's values, once the state was reset %s",
    (when) => {
      const { state, form, name, running } = start()
      form.reset({ customer: { name: 'Private' }, lines: [] })
      name.touch()
      if (when.endsWith('stopped')) running.unsubscribe()
      state.reset()
      form.features$.subscribe()
      expect([form.isDirty.get(), name.isTouched.get()]).toEqual([false, false])
      form.reset()
      expect(name.value.get()).toBe('')
    },
  )

  it.each([persist, persistJson])(
    'never brings them back after forget() has erased them: %p',
    async (feature) => {
      const storage = webLikeStorage()
      const { state, form, name } = start()
      feature(state, { key: 'app', storage }).subscribe()
      form.reset({ customer: { name: 'Private' }, lines: [] })
      await forget({ key: 'app', storage })
      form.reset()
      expect(name.value.get()).toBe('')
    },
  )
})

it('edits a row of a collection', () => {
  const customers = collection(createState(entities([{ id: 1, name: 'Acme' }])))
  const form = createForm(customers.nest(1))
  form.features$.subscribe()
  form.field('name').value.set('Globex')
  expect([customers.row(1).get().name, form.isDirty.get()]).toEqual(['Globex', true])
  form.reset()
  expect([customers.row(1).get().name, form.isDirty.get()]).toEqual(['Acme', false])
})

it('wakes only the subscribers of what changed, among 500 fields', () => {
  const names = Array.from({ length: 500 }, (_, index) => `f${index}`)
  const validate = z.object(Object.fromEntries(names.map((name) => [name, z.string().max(3, 'Too long')])))
  const { form } = start(Object.fromEntries(names.map((name) => [name, ''])), { validate })
  const woken = []
  for (const name of names) {
    form.field(name).touch()
    for (const part of ['value', 'error', 'isTouched', 'isDirty']) {
      form.field(name)[part].subscribe(() => woken.push(`${name} ${part}`))
    }
  }
  for (const part of ['isValid', 'isDirty', 'isSubmitting', 'error'])
    form[part].subscribe(() => woken.push(part))
  const wokenBy = (text) => {
    woken.length = 0
    form.field('f7').value.set(text)
    return woken.sort()
  }
  expect(wokenBy('a')).toEqual(['f7 isDirty', 'f7 value', 'isDirty'])
  expect(wokenBy('ab')).toEqual(['f7 value'])
  expect(wokenBy('abcd')).toEqual(['f7 error', 'f7 value', 'isValid'])
})

it('names the cause when it is given no state, or a wrong option', () => {
  const state = createState({ a: '' })
  expect(() => createForm({ a: '' })).toThrow(/createForm\(\) needs/)
  expect(() => createForm(state.select('a'))).toThrow(/createForm\(\) needs/)
  expect(() => createForm(state, { validate: {} })).toThrow('a function or a Standard Schema as validate')
  expect(() => createForm(state, { submit: Promise.resolve() })).toThrow('a function as submit')
})
