import { describe, eventually, expect, test } from '../engines/cases'
import { openWindow, reload } from './windows'

const MODES = { history: { page: '', prefix: '/shop' }, hash: { page: '/page', prefix: '#' } }
const rootOf = ({ page, prefix }) => location.origin + page + prefix

function click(view, html, mode = 'open') {
  const root = view.document.body.appendChild(view.document.createElement('div')).attachShadow({ mode })
  root.innerHTML = html
  const event = new view.MouseEvent('click', { bubbles: true, cancelable: true, composed: true })
  root.querySelector('a, area').dispatchEvent(event)
}

for (const [name, mode] of Object.entries(MODES)) {
  const { prefix } = mode
  const root = rootOf(mode)
  const expectAt = (view, path, route) =>
    eventually(() => [view.location.href, view.app.heard.at(-1)], [root + path, route])

  async function open(path, route) {
    const view = await openWindow(root + path)
    await expectAt(view, path, route)
    return view
  }

  describe(`${name} mode`, () => {
    test('follows links, Back and Forward without loading a page', async () => {
      const view = await open('/', 'home')
      const entries = view.history.length
      for (const id of [1, 2]) {
        view.app.follow(`${prefix}/items/${id}`)
        await expectAt(view, `/items/${id}`, `item ${id}`)
      }
      view.history.back()
      await expectAt(view, '/items/1', 'item 1')
      view.history.back()
      await expectAt(view, '/', 'home')
      view.history.forward()
      await expectAt(view, '/items/1', 'item 1')
      expect(view.app.heard).toEqual(['home', 'item 1', 'item 2', 'item 1', 'home', 'item 1'])
      expect(view.history.length).toBe(entries + 2)
    })

    test('reads any text back from the address after a reload, and goes back from there', async () => {
      const view = await open('/', 'home')
      const text = 'a/b ?#%&+é:~:text=x'
      view.app.router.navigate('item', { id: text }, { query: { tab: text } })
      await reload(view)
      await eventually(() => view.app.heard, [`item ${text}`])
      expect(view.app.router.route.get().query).toEqual({ tab: text })
      view.history.back()
      await eventually(() => [view.location.href, view.app?.heard.at(-1)], [`${root}/`, 'home'])
    })

    test('routes links of every kind, writes a directive once, and yields to a newer router', async () => {
      const view = await open('/', 'home')
      const entries = view.history.length
      const kinds = [
        (href) => `<svg><a xlink:href="${href}"></a></svg>`,
        (href) => `<map><area href="${href}" target="_TOP"></map>`,
        (href) => `<a href="${href}" onclick="event.stopPropagation()"></a>`,
        (href) => `<a href="${href}#a:~:text=b"></a>`,
      ]
      for (const [id, kind] of kinds.entries()) click(view, kind(`${prefix}/items/${id}`))
      // Long enough for a write that seems refused to be repeated.
      await new Promise((resolve) => setTimeout(resolve, 300))
      expect(view.app.heard).toEqual(['home', 'item 0', 'item 1', 'item 2', 'item 3'])
      expect(view.history.length).toBe(entries + kinds.length)

      const newer = view.app.create()
      newer.start()
      await eventually(() => newer.route.get().name, 'item')
      click(view, `<a href="${prefix}/admin"></a>`, view.navigation ? 'closed' : 'open')
      await eventually(() => [view.location.href, newer.route.get().name], [`${root}/admin`, 'admin'])
      view.history.back()
      await eventually(() => newer.route.get().name, 'item')
      expect(view.app.heard.slice(5)).toEqual(['admin', 'item 3'])
    })

    test('leaves a click to the control inside a link, stopped or not', async () => {
      const view = await open('/', 'home')
      const { body } = view.document
      for (const onclick of ['', 'event.stopPropagation()']) {
        body.innerHTML = `<a href="${prefix}/editor" onclick="${onclick}">
          <input type="checkbox"><label><b></b><input type="radio"></label>
          <details><summary></summary></details></a>`
        for (const control of body.querySelectorAll('[type=checkbox], b, summary')) control.click()
        expect(body.querySelectorAll(':checked, [open]').length).toBe(3)
      }
      expect(view.app.heard).toEqual(['home'])
    })

    test('redirects the first URL and a link, and no subscriber hears the guarded route', async () => {
      const view = await openWindow(`${root}/admin`)
      await expectAt(view, '/login', 'login')
      view.app.router.navigate('home')
      view.app.follow(`${prefix}/admin`)
      await expectAt(view, '/login', 'login')
      expect(view.app.heard).toEqual(['login', 'home', 'login'])
    })

    test('undoes a Back that a guard refuses, and keeps the history', async () => {
      const view = await open('/', 'home')
      view.app.router.navigate('item', { id: 1 })
      view.app.router.navigate('editor')
      view.app.editor.isUnsaved = true
      view.history.go(-2)
      await eventually(() => view.app.editor.refusals, 1)
      await expectAt(view, '/editor', 'editor')
      view.app.editor.isUnsaved = false
      view.history.back()
      await expectAt(view, '/items/1', 'item 1')
      expect(view.app.heard).toEqual(['home', 'item 1', 'editor', 'item 1'])
    })
  })
}

// Browsers count history writes over ten seconds, so one case waits for both modes.
test('brings the address up to date after more navigations than the browser allows', async () => {
  const roots = Object.values(MODES).map(rootOf)
  const views = [await openWindow(`${roots[0]}/`), await openWindow(`${roots[1]}/`)]
  for (const { app } of views) {
    for (let id = 1; id <= 1100; id++) app.router.navigate('item', { id }, { replace: true })
    expect(app.heard).toHaveLength(1101)
  }
  await new Promise((resolve) => setTimeout(resolve, 9000))
  await eventually(
    () => views.map((view) => view.location.href),
    roots.map((root) => `${root}/items/1100`),
  )
}, 60_000)
