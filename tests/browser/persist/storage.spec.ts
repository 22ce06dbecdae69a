import { expect, test } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { eventually, serveApp } from './app'

const { load, open } = serveApp()
const AN_HOUR = 3_600_000

for (const kind of ['localStorage', 'sessionStorage', 'IndexedDB']) {
  test(`${kind} keeps Dates, Maps, Sets and undefined across a reload`, async ({ page }) => {
    await open(page, kind)
    await page.evaluate(() =>
      fixture.state.update({ note: undefined, due: new Map([['a', new Set([new Date(5)])]]) }),
    )
    await eventually(page, () => fixture.saves()).toBe(1)
    expect(await page.evaluate((kind) => fixture.read(kind), kind)).toMatch(/^{"rx-facade":1,"version":1,/)
    await open(page, kind)
    const found = await page.evaluate(() => {
      const { due, ...rest } = fixture.state.get()
      return [rest, due.get('a').size, [...due.get('a')][0], fixture.events, fixture.errors]
    })
    expect(found).toStrictEqual([{ todos: [], note: undefined }, 1, new Date(5), ['restored'], []])
  })

  test(`${kind} keeps a copy of damaged text`, async ({ page }) => {
    await load(page)
    await page.evaluate((kind) => fixture.write(kind, '{"todos":['), kind)
    await open(page, kind)
    await page.evaluate(() => fixture.add('a'))
    await eventually(page, () => fixture.saves()).toBe(1)
    expect(await page.evaluate((kind) => fixture.read(kind, 'app.backup'), kind)).toBe('{"todos":[')
    expect(await page.evaluate(() => fixture.errors)).toMatchObject([{ cause: 'SyntaxError' }])
  })

  test(`an app runs on where ${kind} is blocked`, async ({ page }) => {
    await load(page)
    await page.setContent('<iframe sandbox="allow-scripts" src="/"></iframe>')
    const frame = page.frames()[1]
    await frame.evaluate((kind) => fixture.start(kind), kind)
    await eventually(frame, () => [fixture.events, fixture.errors]).toMatchObject([
      ['restored'],
      [{ cause: 'SecurityError' }],
    ])
    expect(await frame.evaluate(() => (fixture.add('a'), fixture.ids()))).toEqual(['a'])
  })
}

test('the format 1 fixture is restored from localStorage during subscribe', async ({ page }) => {
  await load(page)
  const text = readFileSync('packages/js/src/persist/fixtures/format-1.json', 'utf8')
  const todos = await page.evaluate((text) => {
    localStorage.setItem('app', text)
    return fixture.start('localStorage', { version: 2 }).todos
  }, text)
  expect(todos).toEqual([
    { id: 'a1', title: 'Café "☕" </script>', done: false, due: new Date('2030-01-02T03:04:05.006Z') },
  ])
})

test('an edit made while IndexedDB is being read is kept, and undo wipes nothing', async ({ page }) => {
  await open(page, 'IndexedDB')
  await page.evaluate(() => fixture.add('stored'))
  await eventually(page, () => fixture.saves()).toBe(1)
  await load(page)
  const early = await page.evaluate(() => (fixture.start('IndexedDB'), fixture.add('early'), fixture.ids()))
  await eventually(page, () => fixture.saves()).toBe(1)
  const late = await page.evaluate(() => (fixture.history.undo(), fixture.ids()))
  await open(page, 'IndexedDB')
  expect([early, late, await page.evaluate(() => fixture.ids())]).toEqual([
    ['early'],
    ['stored', 'early'],
    ['stored', 'early'],
  ])
})

test('a full quota is reported, updates go on, and the next write tries again', async ({ page }) => {
  await open(page, 'localStorage')
  await page.evaluate(() => fixture.add('a'))
  const before = await page.evaluate(() => (fixture.fillLocalStorage(), localStorage.app))
  await page.evaluate(() => fixture.add('b'))
  expect(await page.evaluate(() => [fixture.ids(), localStorage.app, fixture.errors])).toEqual([
    ['a', 'b'],
    before,
    [{ cause: 'QuotaExceededError', message: expect.stringContaining('persist("app") could not save') }],
  ])
  await page.evaluate(() => (localStorage.removeItem('0'), fixture.add('c')))
  await open(page, 'localStorage')
  expect(await page.evaluate(() => fixture.ids())).toEqual(['a', 'b', 'c'])
})

test.describe('a waiting save is flushed', () => {
  async function openWithUnsavedEdit(page, kind) {
    await open(page, kind, { delayMs: AN_HOUR })
    await page.evaluate(() => fixture.add('a'))
    expect(await page.evaluate((kind) => fixture.read(kind), kind)).toBeFalsy()
  }

  for (const kind of ['localStorage', 'sessionStorage']) {
    test(`to ${kind} when the page is left`, async ({ page }) => {
      await openWithUnsavedEdit(page, kind)
      await open(page, kind)
      expect(await page.evaluate(() => fixture.ids())).toEqual(['a'])
    })
  }

  test('when the tab is closed', async ({ page, context }) => {
    const other = await open(await context.newPage(), 'localStorage', { syncTabs: true })
    await openWithUnsavedEdit(page, 'localStorage')
    await page.close({ runBeforeUnload: true })
    await eventually(other, () => fixture.ids()).toEqual(['a'])
  })

  test("along with an edit made in the app's own pagehide listener", async ({ page }) => {
    await openWithUnsavedEdit(page, 'localStorage')
    await page.evaluate(() => addEventListener('pagehide', () => fixture.add('last')))
    await open(page, 'localStorage')
    expect(await page.evaluate(() => fixture.ids())).toEqual(['a', 'last'])
  })

  test('to IndexedDB when the tab goes to the background', async ({ page }) => {
    await openWithUnsavedEdit(page, 'IndexedDB')
    // Playwright keeps every page visible, so this one event is simulated.
    await page.evaluate(() => {
      Object.defineProperty(document, 'visibilityState', { value: 'hidden' })
      document.dispatchEvent(new Event('visibilitychange'))
    })
    await eventually(page, () => fixture.saves()).toBe(1)
    await open(page, 'IndexedDB')
    expect(await page.evaluate(() => fixture.ids())).toEqual(['a'])
  })
})
