import { createState, type ReadOnlyState, type State } from '@rx-facade/js'
import { createForm, type AnyField, type Field, type Form } from '@rx-facade/js/form'
import { type } from 'arktype'
import { expectTypeOf } from 'expect-type'
import { of, type Observable } from 'rxjs'
import * as v from 'valibot'
import { z } from 'zod'

interface Draft {
  customer: { name: string; address?: { city: string } }
  lines: readonly { id: number; count: number | null }[]
  due: Date
  status: 'open' | 'paid'
}
declare const state: State<{ draft: Draft }>
const form = createForm(state.nest('draft'))

expectTypeOf(form).toEqualTypeOf<Form<Draft>>()
expectTypeOf(form.field('customer', 'name')).toEqualTypeOf<Field<string>>()
expectTypeOf(form.field('customer', 'name').value).toEqualTypeOf<State<string>>()
expectTypeOf(form.field('customer', 'address', 'city')).toEqualTypeOf<Field<string | undefined>>()
expectTypeOf(form.field('lines')).toEqualTypeOf<Field<Draft['lines']>>()
expectTypeOf(form.field('lines', 0, 'count')).toEqualTypeOf<Field<number | null>>()
expectTypeOf(form.field('status').error).toEqualTypeOf<ReadOnlyState<string | undefined>>()
expectTypeOf(form.error).toEqualTypeOf<ReadOnlyState<Error | undefined>>()
expectTypeOf(form.field('status')).toExtend<AnyField>()
expectTypeOf(form.features$).toEqualTypeOf<Observable<never>>()

// @ts-expect-error no such key
form.field('costumer')
// @ts-expect-error no such key below
form.field('customer', 'nmae')
// @ts-expect-error a list takes an index
form.field('lines', 'count')
// @ts-expect-error a text has no fields
form.field('customer', 'name', 'length')
// @ts-expect-error nor has a date
form.field('due', 'getTime')
// @ts-expect-error a path is not empty
form.field()
// @ts-expect-error no such status
form.field('status').value.set('late')
// @ts-expect-error reset takes all the values
form.reset({ status: 'open' })
// @ts-expect-error a form writes its state
createForm(state.select('draft'))

// The functions serve as event handlers and refs.
expectTypeOf(form.submit).toExtend<(event: SubmitEvent) => void>()
expectTypeOf(form.reset).toExtend<(event: Event) => void>()
expectTypeOf(form.field('due').ref).toExtend<(element: HTMLInputElement | null | undefined) => void>()

// `submit` gets the schema's output, and `onSuccess` the reply.
const age = createState({ age: '' })
createForm(age, {
  validate: z.object({ age: z.string().transform(Number) }),
  submit: async (values, signal) => {
    expectTypeOf(values).toEqualTypeOf<{ age: number }>()
    expectTypeOf(signal).toEqualTypeOf<AbortSignal>()
    return 7
  },
  onSuccess: (reply) => expectTypeOf(reply).toEqualTypeOf<number>(),
})
createForm(age, {
  validate: v.object({ age: v.pipe(v.string(), v.transform(Number)) }),
  submit: (values) => of(values.age),
  onSuccess: (reply) => expectTypeOf(reply).toEqualTypeOf<number>(),
})
createForm(age, {
  validate: type({ age: type('string').pipe((text) => Number(text)) }),
  submit: (values) => void expectTypeOf(values).toEqualTypeOf<{ age: number }>(),
})
createForm(age, {
  validate: (values) => (values.age ? [] : [{ path: ['age'], message: 'Enter an age' }]),
  submit: (values) => void expectTypeOf(values).toEqualTypeOf<{ age: string }>(),
})
createForm(age, { validate: async () => [{ message: 'Closed' }] })
// @ts-expect-error a validator gives issues
createForm(age, { validate: () => true })
