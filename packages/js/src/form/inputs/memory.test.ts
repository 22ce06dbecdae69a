import { createState } from '@rx-facade/js'
import { createForm } from '@rx-facade/js/form'
import { JSDOM } from 'jsdom'
import { isCollected } from '../../../../../tests/support/collect'

it('lets go of what a removed row held, once the form is reset', async () => {
  const state = createState({ lines: [] })
  const form = createForm(state)
  form.features$.subscribe()
  const addRow = () => {
    const tags = ['paper']
    state.update({ lines: [{ id: 1, tags }] })
    form.field('lines', 0, 'tags').ref(new JSDOM('<select multiple>').window.document.querySelector('select'))
    return new WeakRef(tags)
  }
  const reference = addRow()
  form.reset({ lines: [] })
  expect(await isCollected(reference)).toBe(true)
  expect(form.isDirty.get()).toBe(false)
})
