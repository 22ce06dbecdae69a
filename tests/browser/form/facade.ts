import { createState, defineFacade, derive } from '@rx-facade/js'
import { createForm } from '@rx-facade/js/form'
import { createHistory } from '@rx-facade/js/history'
import { persistJson } from '@rx-facade/js/persist'
import { tap } from 'rxjs'

const initial = () => ({
  name: 'Ada',
  notes: 'Hello',
  code: '',
  nick: 'ada',
  age: 30,
  price: 5,
  day: '2024-01-02',
  due: new Date('2024-03-04'),
  isGift: false,
  floor: 1,
  size: 'm',
  stars: 1,
  tags: ['a'],
  color: 'green',
  langs: ['en'],
  city: 'Rome',
  lines: [
    { id: 'a', text: 'apple', count: 1 },
    { id: 'b', text: 'blueberry', count: 2 },
    { id: 'c', text: 'cherry', count: 3 },
  ],
})

/** In the reverse of the page's order, which the focus must follow. */
const validate = ({ name, notes, lines }) =>
  [
    ...lines.map(({ text }, index) => !text && ['lines', index, 'text']),
    !notes && ['notes'],
    !name && ['name'],
  ].flatMap((path) => (path ? [{ path, message: 'Required' }] : []))

export const order = defineFacade({
  name: 'order',
  initial,
  setup({ state, run }, send) {
    const form = createForm(state, { validate, submit: send })
    const history = createHistory(state)
    const page = createState({ cities: [], sizes: ['s', 'm', 'l'], isKeyed: true, events: 0 })
    const pick = Object.keys(initial()).filter((key) => key !== 'due')
    const correct = ({ code, stars }) =>
      state.update({ code: code.toUpperCase().replace(/\d/g, ''), stars: Math.min(stars, 2) })

    run(state.pipe(tap(correct)))
    run(form.features$)
    run(history.features$)
    run(persistJson(state, { key: 'order', pick }))

    return {
      form,
      history,
      page,
      values: state,
      countEvent: () => page.update(({ events }) => ({ events: events + 1 })),
      /** Changes with each keystroke, and so renders the whole view again. */
      view: derive([state, page, form.isSubmitting], (values, rest, isSubmitting) => ({
        ...rest,
        isSubmitting,
        isGift: values.isGift,
        keys: values.lines.map(({ id }, index) => (rest.isKeyed ? id : index)),
        json: JSON.stringify(values),
      })),
    }
  },
})
