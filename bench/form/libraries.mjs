// Each makes a form whose fields are all touched, and calls `show(name, value, error)` for a field that has changed.
// It returns a function that types a text into a field.
import { createState, derive } from '@rx-facade/js'
import { createForm } from '@rx-facade/js/form'
import { FieldApi, FormApi } from '@tanstack/form-core'

export const libraries = {
  'rx-facade'(values, schema, show) {
    const form = createForm(createState(values), { validate: schema })
    form.features$.subscribe()
    for (const name of Object.keys(values)) {
      const { value, error, touch } = form.field(name)
      touch()
      derive([value, error], (...both) => both).subscribe((both) => show(name, ...both))
    }
    return (name, text) => form.field(name).value.set(text)
  },

  'tanstack-form'(values, schema, show) {
    const form = new FormApi({ defaultValues: values, validators: { onChange: schema } })
    form.mount()
    const fields = {}
    for (const name of Object.keys(values)) {
      const field = (fields[name] = new FieldApi({ form, name, defaultMeta: { isTouched: true } }))
      field.mount()
      field.store.subscribe(() => show(name, field.state.value, field.state.meta.errors[0]?.message))
    }
    return (name, text) => fields[name].handleChange(text)
  },
}
