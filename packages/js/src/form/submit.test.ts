import { batch, createState } from '@rx-facade/js'
import { createForm } from '@rx-facade/js/form'
import { createClient } from '@rx-facade/js/http'
import { filter, firstValueFrom, Subject } from 'rxjs'
import { serveApi } from '../../../../tests/support/http-server'
import { captureErrors, nextTask, record } from '../../../../tests/support/observe'

const errors = captureErrors()

const lines = [
  { id: 1, text: 'Ink' },
  { id: 2, text: 'Paper' },
]

/** Each request is a Subject, which the test ends. */
function start(options = {}) {
  const state = createState({ name: 'Acme', city: 'Oslo', lines })
  const requests = []
  const form = createForm(state, {
    validate: ({ name }) => (name ? [] : [{ path: ['name'], message: 'No name' }]),
    submit(values, signal) {
      requests.push({ values, signal, reply: new Subject() })
      return requests.at(-1).reply
    },
    ...options,
  })
  const running = form.features$.subscribe()
  return { state, form, requests, running, name: form.field('name') }
}

it("prevents the event's default, also when it sends nothing", () => {
  const { form, name, requests } = start()
  const event = new Event('submit', { cancelable: true })
  name.value.set('')
  form.submit(event)
  expect([event.defaultPrevented, requests, form.isSubmitting.get()]).toEqual([true, [], false])
})

it('ignores a second call while one runs', () => {
  const { form, requests } = start()
  const isSubmitting = record(form.isSubmitting)
  form.submit()
  form.submit()
  expect(requests.length).toBe(1)
  requests[0].reply.complete()
  expect(isSubmitting).toEqual([false, true, false])
  form.submit()
  expect(requests.length).toBe(2)
})

it('sends what a batch ends with', () => {
  const { form, name, requests } = start()
  batch(() => {
    form.submit()
    name.value.set('Globex')
  })
  expect(requests.map(({ values }) => values.name)).toEqual(['Globex'])
})

it('says so if the form is not running', () => {
  const { form, requests, running } = start()
  running.unsubscribe()
  form.submit()
  expect([requests, errors]).toEqual([
    [],
    [new Error('The form is not running, so it was not submitted. Run its features$.')],
  ])
})

it('aborts the request when the form stops, and can submit again after a restart', () => {
  const { form, requests, running } = start()
  form.submit()
  running.unsubscribe()
  const [{ signal, reply }] = requests
  expect([signal.aborted, reply.observed, form.isSubmitting.get()]).toEqual([true, false, false])
  form.features$.subscribe()
  form.submit()
  requests[1].reply.complete()
  expect(requests[1].signal.aborted).toBe(false)
})

describe('a success', () => {
  it.each([
    ['a return', () => 'reply'],
    ['a promise', async () => 'reply'],
  ])('may be %s', async (_, submit) => {
    const replies = []
    const { form, name } = start({ submit, onSuccess: (reply) => replies.push(reply) })
    name.value.set('Globex')
    form.submit()
    await nextTask()
    expect([replies, form.isDirty.get(), form.isSubmitting.get()]).toEqual([['reply'], false, false])
  })

  it('makes the sent values the clean ones, and keeps what was typed meanwhile', () => {
    const { form, name, requests } = start()
    name.value.set('Globex')
    form.submit()
    form.field('city').value.set('Bergen')
    requests[0].reply.complete()
    expect(form.field('city').value.get()).toBe('Bergen')
    expect([name, form.field('city'), form].map(({ isDirty }) => isDirty.get())).toEqual([false, true, true])
  })

  it('calls onSuccess with the last value, once the form is clean, so that it may reset it', () => {
    const seen = []
    const { form, name, requests } = start({
      onSuccess(reply) {
        seen.push([reply, form.isDirty.get(), form.isSubmitting.get()])
        form.reset({ name: '', city: '', lines: [] })
      },
    })
    name.value.set('Globex')
    form.submit()
    requests[0].reply.next('progress')
    requests[0].reply.next('reply')
    requests[0].reply.complete()
    expect(seen).toEqual([['reply', false, false]])
    expect([name.value.get(), name.error.get(), form.isDirty.get()]).toEqual(['', undefined, false])
  })

  it('stays one if onSuccess throws', () => {
    const broken = new Error('broken')
    const onSuccess = () => {
      throw broken
    }
    const { form } = start({ submit: () => {}, onSuccess })
    form.submit()
    expect([form.error.get(), errors]).toEqual([undefined, [broken]])
  })

  it('does not make values clean again that a reset has replaced', () => {
    const { state, form, name, requests } = start()
    name.value.set('Private')
    form.submit()
    state.reset()
    requests[0].reply.complete()
    form.reset()
    expect([name.value.get(), form.isSubmitting.get()]).toEqual(['Acme', false])
  })
})

describe('a failure with issues', () => {
  const refuse = ({ form, requests }, issues) => {
    form.submit()
    requests.at(-1).reply.error({ issues })
  }

  it('shows each on its field, until that field is edited', () => {
    const app = start()
    const { form, name } = app
    refuse(app, [
      { path: ['name'], message: 'Taken' },
      { path: [{ key: 'city' }], message: 'Too far' },
    ])
    const shown = () => [name.error.get(), form.field('city').error.get(), form.error.get()]
    expect(shown()).toEqual(['Taken', 'Too far', undefined])
    name.value.set('Globex')
    expect(shown()).toEqual([undefined, 'Too far', undefined])
    name.value.set('Acme')
    expect([shown(), errors]).toEqual([[undefined, 'Too far', undefined], []])
  })

  it('lets the same values be sent again', () => {
    const app = start()
    refuse(app, [{ path: ['name'], message: 'Taken' }])
    app.form.submit()
    expect([app.requests.length, app.name.error.get()]).toEqual([2, undefined])
  })

  it('is not shown on a field that was edited during the request', () => {
    const { form, name, requests } = start()
    form.submit()
    name.value.set('Globex')
    requests[0].reply.error({ issues: [{ path: ['name'], message: 'Taken' }] })
    expect(name.error.get()).toBe(undefined)
  })

  it('finds the item that was sent at that index, and follows it', () => {
    const { form, requests } = start()
    const shown = () => [0, 1].map((index) => form.field('lines', index, 'text').error.get())
    form.submit()
    form.field('lines').value.set([lines[1], lines[0]])
    requests[0].reply.error({ issues: [{ path: ['lines', '1', 'text'], message: 'Sold out' }] })
    expect(shown()).toEqual(['Sold out', undefined])
    form.field('lines').value.set(lines)
    expect(shown()).toEqual([undefined, 'Sold out'])
  })

  it.each([[undefined], [[]], [['account']]])("is the form's error if its path is %j", (path) => {
    const app = start()
    refuse(app, [{ path, message: 'Closed' }])
    expect(app.form.error.get()).toEqual(new Error('Closed'))
  })
})

describe('any other failure', () => {
  const offline = new Error('offline')
  const throwing = () => {
    throw offline
  }

  it.each([
    ['a throw', throwing],
    ['a rejection', async () => throwing()],
  ])("is the form's error, and the values stay: %s", async (_, submit) => {
    const { form, name } = start({ submit })
    name.value.set('Globex')
    form.submit()
    await nextTask()
    expect(form.error.get()).toBe(offline)
    expect([name.value.get(), form.isDirty.get(), form.isSubmitting.get()]).toEqual(['Globex', true, false])
  })

  it.each([['text'], [undefined], [{ issues: [] }], [{ issues: ['bad'] }]])(
    'becomes an Error if it is %j',
    (failure) => {
      const { form, requests } = start()
      form.submit()
      requests[0].reply.error(failure)
      expect(form.error.get()).toBeInstanceOf(Error)
      expect(form.error.get().cause).toBe(failure)
    },
  )

  it.each(['submit', 'reset'])('is cleared by the next %s', (command) => {
    const { form, requests } = start()
    form.submit()
    requests[0].reply.error(offline)
    form[command]()
    expect(form.error.get()).toBe(undefined)
  })
})

describe('with the HTTP client', () => {
  let server
  beforeAll(async () => (server = await serveApi()))
  afterAll(() => server.close())

  async function submitTo(status, body) {
    const query = { status, type: 'application/json', body: JSON.stringify(body) }
    const api = createClient({ baseUrl: server.url })
    const app = start({
      submit: (values) => api.request({ method: 'POST', path: '/reply', query, body: values }),
    })
    app.form.submit()
    await firstValueFrom(app.form.isSubmitting.pipe(filter((isSubmitting) => !isSubmitting)))
    return app
  }

  it("shows the issues in a reply's body", async () => {
    const { form, name } = await submitTo(422, { issues: [{ path: ['name'], message: 'Taken' }] })
    expect([name.error.get(), form.error.get()]).toEqual(['Taken', undefined])
  })

  it('gives the HttpError of any other refusal', async () => {
    const { form } = await submitTo(500, { message: 'Down' })
    expect(form.error.get()).toMatchObject({ name: 'HttpError', status: 500, body: { message: 'Down' } })
  })
})
