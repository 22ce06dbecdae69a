import { createState } from '@rx-facade/js'
import { createForm } from '@rx-facade/js/form'
import { type } from 'arktype'
import * as v from 'valibot'
import { z } from 'zod'
import { captureErrors, nextTask, record } from '../../../../tests/support/observe'

const errors = captureErrors()

function start(values, validate) {
  const state = createState(values)
  const sent = []
  const form = createForm(state, { validate, submit: (output) => void sent.push(output) })
  form.features$.subscribe()
  return { state, form, sent }
}

/** A validator whose answers the test gives, in any order. */
function slowValidator() {
  const calls = []
  const validate = (values) => new Promise((resolve, reject) => calls.push({ values, resolve, reject }))
  return { calls, validate }
}

const taken = [{ path: ['name'], message: 'Taken' }]

describe.each([
  [
    'zod',
    z.object({
      name: z.string().trim().min(1, 'No name'),
      lines: z.array(z.object({ id: z.number(), count: z.number().min(1, 'Too few') })),
    }),
  ],
  [
    'valibot',
    v.object({
      name: v.pipe(v.string(), v.trim(), v.minLength(1, 'No name')),
      lines: v.array(v.object({ id: v.number(), count: v.pipe(v.number(), v.minValue(1, 'Too few')) })),
    }),
  ],
  [
    'ArkType',
    type({
      name: type('string >= 1')
        .configure({ message: 'No name' })
        .pipe((text) => text.trim()),
      lines: type({ id: 'number', count: type('number >= 1').configure({ message: 'Too few' }) }).array(),
    }),
  ],
])('a schema of %s', (_, schema) => {
  const lines = [
    { id: 7, count: 1 },
    { id: 8, count: 0 },
  ]

  it('puts each issue on its field', () => {
    const { form, sent } = start({ name: '', lines }, schema)
    form.submit()
    const fields = [form.field('name'), form.field('lines', 0, 'count'), form.field('lines', 1, 'count')]
    expect(fields.map(({ error }) => error.get())).toEqual(['No name', undefined, 'Too few'])
    expect([form.isValid.get(), form.error.get(), sent, errors]).toEqual([false, undefined, [], []])
  })

  it('gives its output to submit, and leaves the values as they were typed', () => {
    const { state, form, sent } = start({ name: ' Acme ', lines: [lines[0]] }, schema)
    form.submit()
    expect(sent).toEqual([{ name: 'Acme', lines: [lines[0]] }])
    expect(state.get().name).toBe(' Acme ')
  })
})

it.each([
  ['zod', z.object({ name: z.string().refine(async (name) => name !== 'Acme', 'Taken') })],
  [
    'valibot',
    v.objectAsync({
      name: v.pipeAsync(
        v.string(),
        v.checkAsync(async (name) => name !== 'Acme', 'Taken'),
      ),
    }),
  ],
])('takes an async schema of %s', async (_, schema) => {
  const { form, sent } = start({ name: 'Acme' }, schema)
  form.submit()
  await nextTask()
  expect([form.field('name').error.get(), sent]).toEqual(['Taken', []])
  form.field('name').value.set('Globex')
  form.submit()
  await nextTask()
  expect([form.field('name').error.get(), sent]).toEqual([undefined, [{ name: 'Globex' }]])
})

it('is valid without a validator', () => {
  expect(start({ name: '' }).form.isValid.get()).toBe(true)
})

it('validates nothing until it is read or run, and then once for each change', () => {
  const validate = jest.fn(() => [])
  const form = createForm(createState({ a: '', b: '' }), { validate })
  const fields = [form.field('a'), form.field('b')]
  expect(validate).toHaveBeenCalledTimes(0)
  form.features$.subscribe()
  form.features$.subscribe()
  for (const source of [form.isValid, ...fields.map(({ error }) => error)]) record(source)
  fields[0].value.set('x')
  fields[0].touch()
  form.submit()
  expect(validate).toHaveBeenCalledTimes(2)
})

it('shows the first of several issues on a field', () => {
  const { form } = start({ name: '' }, () => [...taken, { path: ['name'], message: 'Too short' }])
  form.submit()
  expect(form.field('name').error.get()).toBe('Taken')
})

it("shows an issue without a path as the form's error, once a submit was tried", () => {
  const { form } = start(
    { a: 1, b: 2 },
    z.object({ a: z.number(), b: z.number() }).refine(({ a, b }) => a === b, 'They differ'),
  )
  const shown = record(form.error)
  form.submit()
  form.field('a').value.set(3)
  form.field('a').value.set(2)
  expect(shown).toEqual([undefined, new Error('They differ'), undefined])
})

describe('an async validator', () => {
  it('leaves the form invalid until it has answered', async () => {
    const { calls, validate } = slowValidator()
    const { form } = start({ name: 'a' }, validate)
    const isValid = record(form.isValid)
    calls[0].resolve([])
    await nextTask()
    form.field('name').value.set('b')
    expect(isValid).toEqual([false, true, false])
  })

  it('is heard only for the latest values', async () => {
    const { calls, validate } = slowValidator()
    const { form } = start({ name: 'a' }, validate)
    const name = form.field('name')
    name.touch()
    const shown = record(name.error)
    name.value.set('b')
    name.value.set('c')
    calls[0].resolve(taken)
    await nextTask()
    calls[2].resolve([])
    await nextTask()
    calls[1].resolve(taken)
    await nextTask()
    expect([shown, form.isValid.get()]).toEqual([[undefined], true])
  })

  it('keeps the errors of other fields while it works, and drops that of the edited one', async () => {
    const { calls, validate } = slowValidator()
    const { form } = start({ name: 'a', city: '' }, validate)
    form.submit()
    calls[0].resolve([...taken, { path: ['city'], message: 'No city' }])
    await nextTask()
    form.field('name').value.set('b')
    expect([form.field('name').error.get(), form.field('city').error.get()]).toEqual([undefined, 'No city'])
  })

  it('is waited for by a submit, which sends the latest values once', async () => {
    const { calls, validate } = slowValidator()
    const { form, sent } = start({ name: 'a' }, validate)
    form.submit()
    form.submit()
    form.field('name').value.set('b')
    calls[0].resolve([])
    await nextTask()
    expect([form.isSubmitting.get(), sent]).toEqual([true, []])
    calls[1].resolve([])
    await nextTask()
    expect([form.isSubmitting.get(), sent]).toEqual([false, [{ name: 'b' }]])
  })

  it('ends a waiting submit when it finds an issue', async () => {
    const { calls, validate } = slowValidator()
    const { form, sent } = start({ name: 'a' }, validate)
    form.submit()
    calls[0].resolve(taken)
    await nextTask()
    form.field('name').value.set('b')
    calls[1].resolve([])
    await nextTask()
    expect([form.isSubmitting.get(), form.isValid.get(), sent]).toEqual([false, true, []])
  })

  it('does not let a waiting submit send the values of a reset', async () => {
    const { calls, validate } = slowValidator()
    const { form, sent } = start({ name: 'a' }, validate)
    form.submit()
    form.reset({ name: 'b' })
    for (const { resolve } of calls) resolve([])
    await nextTask()
    expect([form.isSubmitting.get(), sent]).toEqual([false, []])
  })

  it('is reported when it rejects, and is asked again by the next submit', async () => {
    const { calls, validate } = slowValidator()
    const { form, sent } = start({ name: 'a' }, validate)
    const offline = new Error('offline')
    form.submit()
    calls[0].reject(offline)
    await nextTask()
    expect([form.isValid.get(), form.error.get(), errors, sent]).toEqual([false, offline, [offline], []])
    form.submit()
    calls[1].resolve([])
    await nextTask()
    expect([form.error.get(), sent]).toEqual([undefined, [{ name: 'a' }]])
  })

  it('is reported when it rejects for older values, which changes nothing', async () => {
    const { calls, validate } = slowValidator()
    const { form } = start({ name: 'a' }, validate)
    form.field('name').value.set('b')
    calls[1].resolve([])
    calls[0].reject(new Error('late'))
    await nextTask()
    expect([form.isValid.get(), errors]).toEqual([true, [new Error('late')]])
  })
})

describe('a validator that throws', () => {
  const broken = new Error('broken')
  const validate = ({ name }) => {
    if (name === 'bad') throw broken
  }

  it('is reported once, counts as invalid, and loses no value', () => {
    const { form } = start({ name: '' }, validate)
    const isValid = record(form.isValid)
    form.field('name').value.set('bad')
    expect([form.field('name').value.get(), errors]).toEqual(['bad', [broken]])
    form.field('name').value.set('good')
    expect(isValid).toEqual([true, false, true])
  })

  it("stops a submit, and is then the form's error", () => {
    const { form, sent } = start({ name: 'bad' }, validate)
    expect(form.error.get()).toBe(undefined)
    form.submit()
    expect([form.error.get(), sent]).toEqual([broken, []])
  })
})

it.each([[true], [false], [{ name: 'Required' }], [['Required']], [[{ path: 'name', message: 'No' }]]])(
  'reports a validator that gives %j, and counts it as invalid',
  (result) => {
    const { form } = start({ name: '' }, () => result)
    expect(form.isValid.get()).toBe(false)
    expect(errors).toEqual([new TypeError('validate must give a list of issues: [{ path, message }].')])
  },
)
