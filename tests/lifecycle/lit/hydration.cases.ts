import '@lit-labs/ssr-client/lit-element-hydrate-support.js'
import { hydrate } from '@lit-labs/ssr-client'
import { createState } from '@rx-facade/js'
import { observe } from '@rx-facade/js/lit'
import { persist } from '@rx-facade/js/persist'
import { render } from 'lit'
import { BehaviorSubject, Subject } from 'rxjs'
import markup from 'server-markup'
import { describe, expect, test } from '../../engines/cases'
import { counted, nextTask } from '../streams'
import { others, pages, SERVER_TEXTS, sources, trustingPages } from './pages'
import { show } from './view'

const newContainer = () => document.body.appendChild(document.createElement('div'))

/** Puts the server's markup in the page. `innerHTML` leaves it to us to attach the shadow roots. */
function load(key) {
  function attachShadows(root) {
    for (const template of root.querySelectorAll('template[shadowrootmode]')) {
      const shadow = template.parentNode.attachShadow({ mode: 'open' })
      shadow.append(template.content)
      template.remove()
      attachShadows(shadow)
    }
    return root
  }
  const container = newContainer()
  container.innerHTML = markup[key]
  return attachShadows(container)
}

const nodesOf = (parent) =>
  [...(parent.shadowRoot ?? parent).childNodes].flatMap((node) =>
    node.nodeType === 8 || node.data === '' ? [] : [node, ...nodesOf(node)],
  )

/** What a user sees. A `value` attribute is only the server's way to set the property. */
const looksOf = (container) =>
  nodesOf(container).map((node) => {
    if (node.nodeType === 3) return node.data
    const names = node.getAttributeNames().filter((name) => name !== 'value')
    const attributes = names.sort().map((name) => `${name}=${node.getAttribute(name).trim()}`)
    return `<${[node.localName, ...attributes, node.value].join(' ')}>`
  })

async function expectToShow(container, page, text, label) {
  const control = newContainer()
  render(page(sources.state(text).select), control)
  await nextTask()
  expect.soft(looksOf(container), label).toEqual(looksOf(control))
}

const hasKept = (container, nodes) => nodes.every((node) => nodesOf(container).includes(node))

const forEachCell = (pages, kinds, check) =>
  Promise.all(
    Object.entries(pages).flatMap(([name, page]) =>
      kinds.flatMap((kind) =>
        SERVER_TEXTS.map((text) => check(page, [name, kind, text], sources[kind], text)),
      ),
    ),
  )

const kinds = Object.keys(sources)

describe('with the values that the server had', () => {
  const keepsAndUpdates = async (page, key, create, text) => {
    const container = load(key)
    const nodes = nodesOf(container)
    const source = create(text)
    hydrate(page(source.select), container)
    await expectToShow(container, page, text, `${key}`)
    expect.soft(hasKept(container, nodes), `${key} keeps its nodes`).toBe(true)
    for (const next of ['xyz', '', 'b']) {
      source.set(next)
      await expectToShow(container, page, next, `${key} to "${next}"`)
    }
  }

  test('keeps the nodes, and then updates them', async () => {
    await forEachCell(pages, kinds, keepsAndUpdates)
    await forEachCell(trustingPages, ['state'], keepsAndUpdates)
  })

  test('writes no attribute again', async () => {
    const container = load(['attributes', 'state', 'ab'])
    const written = []
    new MutationObserver((records) => written.push(...records)).observe(container, {
      attributes: true,
      subtree: true,
    })
    hydrate(pages.attributes(sources.state('ab').select), container)
    await nextTask()
    expect(written.map((record) => record.attributeName)).toEqual([])
  })

  test('shows a write that comes straight after hydration', () =>
    forEachCell({ ...pages, ...trustingPages }, ['state'], (page, key, create, text) => {
      const container = load(key)
      const source = create(text)
      hydrate(page(source.select), container)
      source.set('xyz')
      if (key[0] === 'text') expect(container.textContent).toBe('xyz')
      return expectToShow(container, page, 'xyz', `${key}`)
    }))
})

describe('with other values', () => {
  for (const own of ['', 'b', 'xyz']) {
    test(`shows "${own}", whatever the server rendered`, () =>
      forEachCell(pages, kinds, async (page, key, create) => {
        const container = load(key)
        const source = create(own)
        hydrate(page(source.select), container)
        await expectToShow(container, page, own, `${key}`)
        source.set('live')
        await expectToShow(container, page, 'live', `${key}, later`)
      }))
  }

  test('shows what persist has restored, in the nodes that the server sent', async () => {
    const stored = new Map()
    const storage = {
      getItem: (key) => stored.get(key) ?? null,
      setItem: (key, value) => void stored.set(key, value),
      removeItem: (key) => void stored.delete(key),
    }
    const start = (state) => persist(state, { key: 'page', storage }).subscribe()
    const earlier = createState({ text: '' })
    const saving = start(earlier)
    earlier.set({ text: 'abc' })
    await expect.poll(() => stored.size).toBeGreaterThan(0)
    saving.unsubscribe()

    await forEachCell({ ...pages, ...trustingPages }, ['state'], async (page, key, _, text) => {
      const container = load(key)
      const elements = nodesOf(container).filter((node) => node.nodeType === 1)
      const state = createState({ text })
      const restoring = start(state)
      hydrate(
        page((project) => state.select((all) => project(all.text))),
        container,
      )
      await expectToShow(container, page, 'abc', `${key}`)
      expect.soft(hasKept(container, elements), `${key} keeps its elements`).toBe(true)
      restoring.unsubscribe()
    })
  })
})

test('keeps the placeholder of a stream that has no value yet, and subscribes once for each binding', async () => {
  const container = load('waiting')
  const nodes = nodesOf(container)
  const subject = new Subject()
  const stream = counted(subject)
  hydrate(others.waiting(stream.$), container)
  await nextTask()
  expect([looksOf(container), hasKept(container, nodes)]).toEqual([
    ['<p title=none >', '<i >', 'Loading'],
    true,
  ])
  subject.next('a')
  expect([looksOf(container), stream.started]).toEqual([['<p title=a >', 'a', 'a'], 3])
})

test('replaces the placeholder of a stream that has a value in the browser', async () => {
  const container = load('waiting')
  hydrate(others.waiting(new BehaviorSubject('a')), container)
  await nextTask()
  expect(looksOf(container)).toEqual(['<p title=a >', 'a', 'a'])
})

test('attaches a listener', () => {
  const container = load('listener')
  let clicks = 0
  hydrate(others.listener(new BehaviorSubject(() => clicks++)), container)
  container.querySelector('button').click()
  expect(clicks).toBe(1)
})

test('keeps what fromProperty gave on the server, and follows the property', async () => {
  const container = load('user')
  const nodes = nodesOf(container)
  hydrate(others.user(), container)
  // An element at the top level has no marker that tells hydrate() of it.
  container.firstElementChild.removeAttribute('defer-hydration')
  await nextTask()
  expect([nodes.at(-1).data, hasKept(container, nodes)]).toEqual(['#7', true])
  container.firstElementChild.uid = '8'
  await nextTask()
  expect(nodes.at(-1).data).toBe('#8')
})

test('pauses while a hydrated element is away, and so does one made in the browser', async () => {
  const state = createState('ab')
  const stream = counted(state)
  const container = load(['element', 'state', 'ab'])
  hydrate(
    pages.element(() => stream.$),
    container,
  )
  const view = await show(() => observe(stream.$))
  await nextTask()
  const counts = [stream.live]
  document.body.replaceChildren()
  await nextTask()
  counts.push(stream.live)
  state.set('back')
  document.body.append(container, view)
  expect([...counts, stream.live]).toEqual([3, 0, 3])
  expect([nodesOf(container).at(-1).data, view.text]).toEqual(['back', 'back'])
})
