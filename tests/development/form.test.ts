import { createState } from '@rx-facade/js'
import { createForm } from '@rx-facade/js/form'
import { z } from 'zod'
import { nextTask, record } from '../support/observe'
import { expectSilence } from './warnings'

it('gives no warning for a form that is edited, refused, sent and reset', async () => {
  const state = createState({ draft: { name: '', lines: [{ id: 1, text: '' }] } })
  const replies = [() => Promise.reject(new Error('offline')), () => Promise.resolve()]
  const form = createForm(state.nest('draft'), {
    validate: z.object({ name: z.string().refine(async (name) => name !== '') }),
    submit: () => replies.shift()(),
  })
  form.features$.subscribe()
  const text = form.field('lines', 0, 'text')
  for (const source of [text.value, text.error, text.isDirty, form.error]) record(source)

  for (const name of ['', 'Acme', 'Globex']) {
    form.field('name').value.set(name)
    text.touch()
    form.submit()
    await nextTask()
  }
  form.field('lines').value.set([])
  form.reset()
  await nextTask()
  expect([replies, state.get().draft.name]).toEqual([[], 'Globex'])
  expectSilence()
})
