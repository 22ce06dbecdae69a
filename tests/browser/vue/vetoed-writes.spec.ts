import { expect, test } from './support/test'

const each = (template) => ['a', 'b', 'c'].map(template).join('')
const boxes = each((value) => `<input type="checkbox" value="${value}" v-model="model">`)
const radios = each((value) => `<input type="radio" name="group" value="${value}" v-model="model">`)
const options = each((value) => `<option>${value}</option>`)

// For each: its template, then the value it holds and the one a write is altered to, each with how it looks.
const TEXT = [
  ['a', 'a'],
  ['c', 'c'],
]
const NUMBER = [
  [1, '1'],
  [3, '3'],
]
const ONE = [
  ['a', 'x--'],
  ['c', '--x'],
]
const LIST = [
  [['a'], 'x--'],
  [['c'], '--x'],
]
const SET = [
  [{ set: ['a'] }, 'x--'],
  [{ set: ['c'] }, '--x'],
]
const FLAG = [
  [false, '-'],
  [0, '-'],
]
const fields = {
  'a checkbox': ['<input type="checkbox" v-model="model">', FLAG],
  'a ticked checkbox': [
    '<input type="checkbox" v-model="model" :true-value="1" false-value="no">',
    [
      [1, 'x'],
      ['1', 'x'],
    ],
  ],
  'checkboxes of an array': [boxes, LIST],
  'checkboxes of a Set': [boxes, SET],
  'an input of a dynamic type': [`<input :type="'check' + 'box'" v-model="model">`, FLAG],
  'radio buttons': [radios, ONE],
  'a select': [`<select v-model="model">${options}</select>`, ONE],
  'a multiple select of an array': [`<select multiple v-model="model">${options}</select>`, LIST],
  'a multiple select of a Set': [`<select multiple v-model="model">${options}</select>`, SET],
  'a select with .number': [
    '<select v-model.number="model"><option v-for="n in 3">{{ n }}</option></select>',
    [
      [1, 'x--'],
      [3, '--x'],
    ],
  ],
  'a text field': ['<input v-model="model">', TEXT],
  'a textarea': ['<textarea v-model="model" />', TEXT],
  'a text field with .lazy': ['<input v-model.lazy="model">', TEXT],
  'a textarea with .lazy and .trim': ['<textarea v-model.lazy.trim="model" />', TEXT],
  'a text field with .number': ['<input v-model.number="model">', NUMBER],
  'a number field with .lazy': ['<input type="number" v-model.lazy="model">', NUMBER],
  'a checkbox in a slot': ['<Frame><input type="checkbox" v-model="model"></Frame>', FLAG],
  'a checkbox under Suspense': ['<Suspense><input type="checkbox" v-model="model"></Suspense>', FLAG],
  'a checkbox bound through a computed': ['<input type="checkbox" v-model="wrapped">', FLAG],
  'a component with defineModel': ['<Toggle v-model="model" />', FLAG],
  'a component round another': ['<Nested v-model:is-on="model" />', FLAG],
  'a component that binds checked': ['<Checked v-model="model" />', FLAG],
  'a component that binds value': ['<Valued v-model.trim="model" />', TEXT],
  'radio buttons in components with a model each': [each((value) => `<Choice value="${value}" />`), ONE],
}

/** Edits the field twice, and tells how it looked before and after each, and what the template was given. */
async function editTwice(
  { createState, mount, nextTick, reported, useModel, vue },
  template,
  values,
  outcome,
) {
  const [held, altered] = values.map(([value]) => (value.set ? new Set(value.set) : value))
  let writes = 0
  const merge = (current) => {
    writes++
    if (outcome === 'throws') throw new Error('no')
    return outcome === 'is altered' ? { value: altered } : current
  }
  const state = createState({ value: held }, { merge })
  const modelOf = (name) => ({ props: [name], setup: (props) => ({ inner: vue.useModel(props, name) }) })
  const emitting = { props: ['modelValue', 'modelModifiers'], emits: ['update:modelValue'] }
  const components = {
    Frame: { template: '<p><slot /></p>' },
    Toggle: { ...modelOf('modelValue'), template: '<label><input type="checkbox" v-model="inner"></label>' },
    Nested: { ...modelOf('isOn'), template: '<p><Toggle v-model="inner" /></p>' },
    Checked: {
      ...emitting,
      template: `<input type="checkbox" :checked="modelValue" @change="$emit('update:modelValue', $event.target.checked)">`,
    },
    Valued: {
      ...emitting,
      template: `<input :value="modelValue" @input="$emit('update:modelValue', $event.target.value)">`,
    },
    Choice: {
      props: ['value'],
      setup: () => ({ model: useModel(state.nest('value')) }),
      template: '<input type="radio" name="group" :value="value" v-model="model">',
    },
  }
  const given = new Set()
  const view = mount(
    {
      setup() {
        const model = useModel(state.nest('value'))
        const wrapped = vue.computed({ get: () => model.value, set: (value) => (model.value = value) })
        return { model, wrapped, note: (value) => void given.add(value) }
      },
      template: `<form>${template}{{ note(model) }}</form>`,
    },
    (app) => Object.entries(components).forEach(([name, component]) => app.component(name, component)),
  )

  const form = view.find('form')
  const choices = [...form.querySelectorAll('option, [type=checkbox], [type=radio]')]
  const [field] = form.elements
  const look = () =>
    choices.map((each) => (each.checked || each.selected ? 'x' : '-')).join('') || field.value
  const ignore = (event) => event.preventDefault()
  addEventListener('error', ignore)
  const looks = [look()]
  for (let count = 0; count < 2; count++) {
    const choice = choices[1] ?? choices[0]
    field.focus()
    if (choice?.localName === 'input') choice.click()
    else {
      if (choice) choice.selected = true
      else field.value = '2'
      for (const name of ['input', 'change']) field.dispatchEvent(new Event(name))
    }
    await nextTick()
    looks.push(look())
  }
  removeEventListener('error', ignore)
  if (outcome === 'throws') reported.length = 0
  return { looks, writes, strangers: [...given].filter((value) => value !== held && value !== altered) }
}

for (const [name, [template, values]] of Object.entries(fields)) {
  test(`${name} shows the state after a write that is refused, is altered or throws`, async ({ run }) => {
    const [[, held], [, altered]] = values
    for (const outcome of ['is refused', 'is altered', 'throws']) {
      const after = outcome === 'is altered' ? altered : held
      expect(
        await run(`(kit) => (${editTwice})(kit, ...${JSON.stringify([template, values, outcome])})`),
        outcome,
      ).toEqual({ looks: [held, after, after], writes: 2, strangers: [] })
    }
  })
}

test('a model that was made outside any component puts its checkbox back', async ({ run }) => {
  const isTicked = await run(async ({ createState, mount, useModel, vue }) => {
    const model = vue.effectScope().run(() => useModel(createState(false), () => {}))
    const view = mount({ setup: () => ({ model }), template: '<input type="checkbox" v-model="model">' })
    await view.click('input')
    return view.find('input').checked
  })
  expect(isTicked).toBe(false)
})

test('a refused write leaves other fields, and text that is being composed, alone', async ({ run }) => {
  const seen = await run(async ({ createState, mount, nextTick, ref, useModel }) => {
    const view = mount({
      setup: () => ({ model: useModel(createState('a'), () => {}), draft: ref('') }),
      template: `<input id="model" v-model="model"><input id="draft" v-model.lazy="draft">
        <input id="free" type="checkbox" checked>`,
    })
    await view.click('#free')
    view.find('#model').dispatchEvent(new Event('compositionstart'))
    view.find('#model').value = 'aに'
    view.find('#draft').focus()
    view.find('#draft').value = 'unfinished'
    view.vm.model = 'b'
    await nextTick()
    return [view.find('#model').value, view.find('#draft').value, view.find('#free').checked]
  })
  expect(seen).toEqual(['aに', 'unfinished', false])
})

test('a refused write leaves alone the fields of a dialog whose own model is equal', async ({ run }) => {
  const seen = await run(async ({ createState, mount, ref, useModel }) => {
    const view = mount({
      components: {
        Modal: { props: ['modelValue'], emits: ['update:modelValue'], template: '<p><slot /></p>' },
      },
      setup: () => ({ model: useModel(createState(true), () => {}), isOpen: ref(true) }),
      template: `<Modal v-model="isOpen"><input id="text" value="default">
        <input id="free" type="checkbox" :checked="false"><input id="model" type="checkbox" v-model="model"></Modal>`,
    })
    view.find('#text').value = 'typed'
    await view.click('#free')
    await view.click('#model')
    return [view.find('#text').value, view.find('#free').checked, view.find('#model').checked]
  })
  expect(seen).toEqual(['typed', true, true])
})

test("a component's text waits for a write that comes later, and is put back on leaving", async ({ run }) => {
  const seen = await run(async ({ createState, mount, nextTick, useModel }) => {
    const template = `<input :value="modelValue" @input="$emit('update:modelValue', $event.target.value)">`
    const written = []
    const view = mount({
      components: { Field: { props: ['modelValue'], emits: ['update:modelValue'], template } },
      setup: () => ({ model: useModel(createState('x'), (text) => written.push(text)) }),
      template: '<Field v-model="model" />',
    })
    const field = view.find('input')
    field.focus()
    for (const letter of 'ab') {
      field.value += letter
      field.dispatchEvent(new Event('input'))
      await nextTick()
    }
    field.blur()
    return [written, field.value]
  })
  expect(seen).toEqual([['xa', 'xab'], 'x'])
})

test('a checkbox in a shadow root is put back too', async ({ run }) => {
  const isTicked = await run(async ({ createState, nextTick, useModel, vue }) => {
    const shadow = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' })
    const setup = () => ({ model: useModel(createState(false), () => {}) })
    vue.createApp({ setup, template: '<input type="checkbox" v-model="model">' }).mount(shadow)
    shadow.querySelector('input').click()
    await nextTick()
    return shadow.querySelector('input').checked
  })
  expect(isTicked).toBe(false)
})
