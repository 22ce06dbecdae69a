import { expect, test } from './support/test'

test('v-model works both ways through useModel(state.nest(key))', async ({ run }) => {
  const seen = await run(async ({ mount, createState, nextTick, useModel }) => {
    const state = createState({ text: 'a', tags: [], other: 1 })
    const view = mount({
      setup: () => ({ text: useModel(state.nest('text')), tags: useModel(state.nest('tags')) }),
      template: '<input v-model="text"><input id="tag" type="checkbox" value="x" v-model="tags">',
    })
    const first = view.find('input').value
    await view.type('')
    await view.click('#tag')
    const written = state.get()
    state.update({ text: 'outside', tags: [] })
    await nextTick()
    return [first, written, view.find('input').value, view.find('#tag').checked]
  })
  expect(seen).toEqual(['a', { text: '', tags: ['x'], other: 1 }, 'outside', false])
})

test('a model replaces its value, whatever the old and the new are', async ({ run }) => {
  const notStored = await run(({ vue, createState, useModel }) => {
    const state = createState({ choice: 1 })
    const model = vue.effectScope().run(() => useModel(state.nest('choice')))
    const values = [{ a: 1 }, { b: 2 }, '', { a: 1 }, 'text', null, { a: 1 }, [1], 0, undefined, false]
    return values.filter((value) => {
      model.value = value
      return state.get().choice !== value
    })
  })
  expect(notStored).toEqual([])
})

test('the field shows what the state holds after a vetoed or altered write', async ({ run }) => {
  const seen = await run(async ({ mount, createState, useModel }) => {
    const merge = (current, patch) => (/\d/.test(patch.text) ? current : { text: patch.text.toUpperCase() })
    const state = createState({ text: '' }, { merge })
    const models = [
      () => useModel(state.nest('text')),
      () => useModel(state.select('text'), (text) => state.update({ text })),
    ]
    const shown = []
    for (const model of models) {
      const view = mount({ setup: () => ({ text: model() }), template: '<input v-model="text">' })
      for (const text of [`a${'b'.repeat(shown.length)}`, 'x1']) {
        await view.type(text)
        shown.push(view.find('input').value)
      }
    }
    return shown
  })
  expect(seen).toEqual(['A', 'A', 'ABB', 'ABB'])
})
