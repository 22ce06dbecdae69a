// The built example page. Events are dispatched by script; tests/browser/todomvc uses real input, in Chromium.
import { beforeEach, eventually, expect, test } from '../engines/cases'
import { openWindow, reload } from './windows'

const FRAMEWORKS = ['stencil', 'lit', 'react', 'vue']

beforeEach(() => localStorage.clear())

const findAll = (view, framework, selector) => [
  ...view.document.querySelectorAll(`#${framework} ${selector}`),
]

const expectInEveryApp = (view, selector, texts) =>
  eventually(
    () =>
      FRAMEWORKS.map((name) => [
        name,
        ...findAll(view, name, selector).map((each) => each.textContent.trim()),
      ]),
    FRAMEWORKS.map((name) => [name, ...texts]),
  )
const expectTitles = (view, titles) => expectInEveryApp(view, '.todo-list label', titles)

function appIn(view, framework) {
  async function find(selector) {
    await expect.poll(() => findAll(view, framework, selector), selector).not.toEqual([])
    return findAll(view, framework, selector)[0]
  }
  return {
    click: async (selector) => (await find(selector)).click(),
    doubleClick: async (selector) =>
      (await find(selector)).dispatchEvent(new view.MouseEvent('dblclick', { bubbles: true })),
    async enter(selector, text) {
      const input = await find(selector)
      // React overrides `value` on the element, and would take the text for its own.
      Reflect.set(view.HTMLInputElement.prototype, 'value', text, input)
      input.dispatchEvent(new view.InputEvent('input', { bubbles: true }))
      input.dispatchEvent(new view.KeyboardEvent('keydown', { key: 'Enter', bubbles: true }))
    },
  }
}

for (const framework of FRAMEWORKS) {
  test(`what is done in ${framework} shows in all four apps, and after a reload`, async () => {
    const view = await openWindow('/')
    const app = appIn(view, framework)
    await app.enter('.new-todo', 'milk')
    await expectTitles(view, ['milk'])
    await app.enter('.new-todo', 'eggs')
    await expectTitles(view, ['milk', 'eggs'])

    await app.doubleClick('.todo-list label')
    await app.enter('.edit', 'oat milk')
    await expectTitles(view, ['oat milk', 'eggs'])
    await app.click('.toggle')
    await expectInEveryApp(view, '.todo-count', ['1 item left'])

    await app.click('a[href="#/active"]')
    await expectTitles(view, ['eggs'])
    view.history.back()
    await expectTitles(view, ['oat milk', 'eggs'])

    await app.click('.destroy')
    await expectTitles(view, ['eggs'])
    await app.click('.history button')
    await expectTitles(view, ['oat milk', 'eggs'])

    await reload(view)
    await expectTitles(view, ['oat milk', 'eggs'])
    await expectInEveryApp(view, '.completed label', ['oat milk'])
  })
}

test('two windows share one list', async () => {
  const [first, second] = [await openWindow('/'), await openWindow('/')]
  await appIn(first, 'stencil').enter('.new-todo', 'milk')
  await expectTitles(second, ['milk'])
  await appIn(second, 'vue').enter('.new-todo', 'eggs')
  await expectTitles(first, ['milk', 'eggs'])
})
