import { expect } from '@playwright/test'
import { test } from '../examples/site'
import { expectTitles, inEveryApp, todoApp, VIEWS } from './todo-app'

const STORAGE_KEY = 'todos-rx-facade'

/**
 * Call before loading the page. The result gives how many rows have been rendered since it was last called,
 * from V8's call counts of the functions that hold a row's markup, so the views need no counter.
 */
async function countRowRenders(page) {
  const session = await page.context().newCDPSession(page)
  await session.send('Profiler.enable')
  await session.send('Profiler.startPreciseCoverage', { callCount: true })
  return async () => {
    const { result } = await session.send('Profiler.takePreciseCoverage')
    let renders = 0
    for (const { url, functions } of result.filter((script) => script.url.includes('/assets/'))) {
      const source = await (await page.request.get(url)).text()
      const hits = functions
        .map(({ ranges }) => ranges[0])
        .filter(({ startOffset, endOffset }) => source.slice(startOffset, endOffset).includes('Delete todo'))
      // Vue's setup encloses its render function, and is no render itself.
      const encloses = (outer, inner) =>
        outer.startOffset < inner.startOffset && inner.endOffset <= outer.endOffset
      for (const hit of hits) if (!hits.some((other) => encloses(hit, other))) renders += hit.count
    }
    return renders
  }
}

async function openTabs(context) {
  const tabs = [await context.newPage(), await context.newPage()]
  for (const tab of tabs) await tab.goto('/')
  return tabs
}

test('starts with the focus in the first app', async ({ page }) => {
  await page.goto('/')
  await expect(todoApp(page, 'stencil').draft).toBeFocused()
})

test('lets one app finish what another began', async ({ page }) => {
  await page.goto('/')
  const [stencil, lit, react, vue] = VIEWS.map((view) => todoApp(page, view))
  await stencil.draft.fill('milk')
  await vue.draft.press('Enter')
  await lit.add('eggs')
  await react.startEdit(0)
  await page.keyboard.type('!')
  await stencil.startEdit(1)
  await page.keyboard.type('?\n')
  await expectTitles(page, ['milk!', 'eggs?'])
  await vue.undo.click()
  await expectTitles(page, ['milk!', 'eggs'])
})

test('runs the features once for all apps, and on when some are removed', async ({ page }) => {
  await page.goto('/')
  const react = todoApp(page, 'react')
  await react.add('a')
  // Run once per app, four toggles would cancel out, and so would two.
  await react.toggle(0)
  await expect(react.count).toHaveText('0 items left')
  await page.evaluate(() => document.querySelectorAll('#stencil, #lit').forEach((app) => app.remove()))
  await react.toggle(0)
  await expect(todoApp(page, 'vue').count).toHaveText('1 item left')
})

test('renders only the row that changed', async ({ page }) => {
  const takeRenders = await countRowRenders(page)
  await page.goto('/')
  const app = todoApp(page, 'lit')
  await app.add('a', 'b', 'c', 'd', 'e')
  await expectTitles(page, ['a', 'b', 'c', 'd', 'e'])
  await takeRenders()

  await app.toggle(2)
  await inEveryApp(page, ({ completedTitles }) => expect(completedTitles).toHaveText(['c']))
  expect(await takeRenders()).toBe(VIEWS.length)

  await app.add('f')
  await expectTitles(page, ['a', 'b', 'c', 'd', 'e', 'f'])
  expect(await takeRenders()).toBe(VIEWS.length)

  await app.startEdit(0)
  await page.keyboard.type('!')
  await inEveryApp(page, ({ editInput }) => expect(editInput).toHaveValue('a!'))
  expect(await takeRenders()).toBe(2 * VIEWS.length)
})

test('shows everything at an unknown route, and leaves the address alone', async ({ page }) => {
  await page.goto('/#/nowhere/%')
  const app = todoApp(page, 'vue')
  await app.add('a')
  await expectTitles(page, ['a'])
  await expect(app.selectedFilter).toHaveText('All')
  expect(new URL(page.url()).hash).toBe('#/nowhere/%')
})

test('keeps todos made before and after a reload apart, and cannot undo the restore', async ({ page }) => {
  await page.goto('/')
  const app = todoApp(page, 'stencil')
  await app.add('before')
  await page.reload()
  await expectTitles(page, ['before'])
  await expect(app.undo).toBeDisabled()
  await app.add('after')
  await app.toggle(1)
  await inEveryApp(page, ({ completedTitles }) => expect(completedTitles).toHaveText(['after']))
})

test('reports stored data of another shape, keeps a copy, and runs on', async ({ page, complaints }) => {
  await page.goto('/')
  const app = todoApp(page, 'react')
  await app.add('precious')
  const damaged = await page.evaluate((key) => {
    localStorage[key] = localStorage[key].replace('title', 'label')
    return localStorage[key]
  }, STORAGE_KEY)
  await page.reload()
  await app.add('new')
  await expectTitles(page, ['new'])
  expect(await page.evaluate(() => Object.values(localStorage))).toContain(damaged)
  expect(complaints.splice(0)).toEqual([expect.stringContaining(STORAGE_KEY)])
})

test('keeps two tabs on one list, each with its own filter and draft', async ({ context }) => {
  const [first, second] = await openTabs(context)
  const [here, there] = [todoApp(first, 'lit'), todoApp(second, 'vue')]
  await here.add('a')
  await expectTitles(second, ['a'])
  await there.add('b')
  await expectTitles(first, ['a', 'b'])

  await there.show('Active')
  await there.draft.fill('unsent')
  await here.toggle(0)
  await expectTitles(second, ['b'])
  await expectTitles(first, ['a', 'b'])
  await here.undo.click()
  await expectTitles(second, ['a', 'b'])
  await expect(there.draft).toHaveValue('unsent')
  await expect(here.draft).toHaveValue('')
})

test('loses nothing when two tabs add at once', async ({ context }) => {
  const tabs = await openTabs(context)
  const [here, there] = tabs.map((tab) => todoApp(tab, 'react'))
  await Promise.all([here.add('a', 'b', 'c'), there.add('x', 'y', 'z')])
  await expect(async () => {
    const titles = await here.titles.allTextContents()
    expect(await there.titles.allTextContents()).toEqual(titles)
    expect(titles.sort()).toEqual(['a', 'b', 'c', 'x', 'y', 'z'])
  }).toPass({ timeout: 15_000 })
})

test('lists each change in Redux DevTools, whose jumps move every app', async ({ page }) => {
  await page.addInitScript(() => {
    const panel = (window.panel = { steps: [] })
    window.__REDUX_DEVTOOLS_EXTENSION__ = {
      connect: () => ({
        init() {},
        send: ({ type }, state) => panel.steps.push({ type, state: JSON.stringify(state) }),
        subscribe: (listener) => (panel.tell = listener),
        unsubscribe() {},
      }),
    }
  })
  await page.goto('/')
  const app = todoApp(page, 'vue')
  await app.add('a')
  await app.remove(0)
  await expectTitles(page, [])
  const steps = await page.evaluate(() => window.panel.steps)
  expect(steps.slice(1).map(({ type }) => type)).toEqual(['todos/add', 'todos/remove'])

  const jump = { type: 'DISPATCH', payload: { type: 'JUMP_TO_ACTION' }, state: steps[1].state }
  await page.evaluate((message) => window.panel.tell(message), jump)
  await expectTitles(page, ['a'])
})

test('fits a phone, also with a long word', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 })
  await page.goto('/')
  await todoApp(page, 'stencil').add('w'.repeat(200))
  await expectTitles(page, ['w'.repeat(200)])
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
})
