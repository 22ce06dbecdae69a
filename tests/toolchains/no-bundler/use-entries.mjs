// Runs in the page, through its import map, and does one small job with each entry.
import { createState } from '@rx-facade/js'
import { devtools } from '@rx-facade/js/devtools'
import { collection, entities } from '@rx-facade/js/entities'
import { createForm } from '@rx-facade/js/form'
import { createHistory } from '@rx-facade/js/history'
import { createClient } from '@rx-facade/js/http'
import { observe } from '@rx-facade/js/lit'
import { persist } from '@rx-facade/js/persist'
import { query } from '@rx-facade/js/query'
import { resource } from '@rx-facade/js/resource'
import { createRouter } from '@rx-facade/js/router'
import { createContext } from '@rx-facade/js/stencil'
import { mockTransport } from '@rx-facade/js/testing'
import { QueryClient } from '@tanstack/query-core'
import { html, render } from 'lit'
import { filter, firstValueFrom, Observable, of } from 'rxjs'

const dataOf = async (results$) =>
  (await firstValueFrom(results$.pipe(filter(({ status }) => status === 'success')))).data

export const jobs = {
  '@rx-facade/js': () => createState(0) instanceof Observable,
  '@rx-facade/js/devtools'() {
    const sent = []
    const connection = { init() {}, send: ({ type }) => sent.push(type), subscribe: () => () => {} }
    window.__REDUX_DEVTOOLS_EXTENSION__ = { connect: () => connection }
    const count = createState(0)
    devtools({ count }).subscribe()
    count.set(1, 'add')
    return sent.length
  },
  '@rx-facade/js/entities': () => collection(createState(entities([{ id: 7 }]))).ids.get(),
  '@rx-facade/js/form'() {
    const input = document.body.appendChild(document.createElement('input'))
    createForm(createState({ name: 'bound' }))
      .field('name')
      .ref(input)
    input.remove()
    return input.value
  },
  '@rx-facade/js/history'() {
    const text = createState('a')
    const { undo, features$ } = createHistory(text)
    features$.subscribe()
    text.set('b')
    undo()
    return text.get()
  },
  '@rx-facade/js/http': async () =>
    (await firstValueFrom(createClient().request({ path: '/package.json' }))).body.name,
  '@rx-facade/js/lit'() {
    const host = document.createElement('div')
    render(html`${observe(createState('shown'))}`, host)
    return host.textContent
  },
  '@rx-facade/js/persist'() {
    const [first, second] = [createState(new Set()), createState(new Set())]
    const saving = persist(first, { key: 'tags' }).subscribe()
    first.set(new Set(['kept']))
    saving.unsubscribe()
    persist(second, { key: 'tags' }).subscribe()
    return [...second.get()]
  },
  '@rx-facade/js/query': () => dataOf(query(new QueryClient(), { queryKey: [], queryFn: () => 'fetched' })),
  '@rx-facade/js/resource': () => dataOf(of(2).pipe(resource((id) => of(id * 2)))),
  '@rx-facade/js/router'() {
    const router = createRouter({ routes: { user: '/users/:id' }, mode: 'memory', initialUrl: '/users/7' })
    router.start()
    return router.route.get().params.id
  },
  '@rx-facade/js/stencil': () => createContext('theme'),
  async '@rx-facade/js/testing'() {
    const transport = mockTransport()
    transport.handle('GET', '/items', { body: { name: 'mocked' } })
    return (await firstValueFrom(createClient({ transport }).request({ path: '/items' }))).body.name
  },
}
