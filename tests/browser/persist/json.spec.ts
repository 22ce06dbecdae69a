import { expect, test } from '@playwright/test'
import { eventually, serveApp } from './app'

const { load, open } = serveApp()
const json = { isJson: true }
const ids = (page) => eventually(page, () => fixture.ids())
const read = (page, kind, key) => page.evaluate((args) => fixture.read(...args), [kind, key])

async function addAndSave(page, id) {
  const before = await page.evaluate((id) => [fixture.saves(), fixture.add(id)][0], id)
  await eventually(page, () => fixture.saves()).toBe(before + 1)
}

for (const kind of ['localStorage', 'IndexedDB']) {
  test.describe(`persistJson on ${kind}`, () => {
    test('opens what persist stored, and persist what it stored', async ({ page }) => {
      await addAndSave(await open(page, kind), 'a')
      await addAndSave(await open(page, kind, json), 'b')
      await ids(await open(page, kind)).toEqual(['a', 'b'])
    })

    test('follows another tab with no echo, and without syncTabs the last save wins', async ({
      page,
      context,
    }) => {
      await open(page, kind, { ...json, syncTabs: true })
      const following = await open(await context.newPage(), kind, { ...json, syncTabs: true })
      const alone = await open(await context.newPage(), kind, json)
      await addAndSave(page, 'a')
      await ids(following).toEqual(['a'])
      await addAndSave(alone, 'last')
      for (const tab of [page, following]) await ids(tab).toEqual(['last'])
      expect(await following.evaluate(() => [fixture.saves(), fixture.errors])).toEqual([0, []])
    })

    test('is emptied in another tab by forget', async ({ page, context }) => {
      await addAndSave(await open(page, kind, { ...json, syncTabs: true }), 'secret')
      const other = await open(await context.newPage(), kind, json)
      await other.evaluate((kind) => fixture.signOut(kind), kind)
      for (const tab of [page, other]) await ids(tab).toEqual([])
      await addAndSave(page, 'later')
      expect(await page.evaluate((kind) => fixture.readAll(kind), kind)).not.toContain('secret')
    })

    test('keeps the state after discard, and the next visit starts blank', async ({ page }) => {
      await addAndSave(await open(page, kind, json), 'draft')
      await page.evaluate((kind) => (fixture.add('unsaved'), fixture.dropDraft(kind)), kind)
      await ids(page).toEqual(['draft', 'unsaved'])
      await ids(await open(page, kind, json)).toEqual([])
    })

    test('reports damaged text, and copies it before the next save', async ({ page }) => {
      await load(page)
      await page.evaluate((kind) => fixture.write(kind, '{"todos":['), kind)
      await addAndSave(await open(page, kind, json), 'a')
      expect(await read(page, kind, 'app.backup')).toBe('{"todos":[')
      expect(await page.evaluate(() => fixture.errors)).toMatchObject([{ cause: 'SyntaxError' }])
    })

    test('reports a newer version, and leaves it', async ({ page }) => {
      await addAndSave(await open(page, kind, { ...json, version: 2 }), 'newer')
      await open(page, kind, json)
      await page.evaluate(() => fixture.add('older'))
      expect(await page.evaluate(() => fixture.errors)).toMatchObject([{ message: /newer version/ }])
      await ids(await open(page, kind, { ...json, version: 2 })).toEqual(['newer'])
    })
  })
}

test('persistJson keeps a key written while IndexedDB is being read, and restores the others', async ({
  page,
}) => {
  await open(page, 'IndexedDB', json)
  await page.evaluate(() => fixture.state.update({ note: 'stored', todos: [{ id: 'stored' }] }))
  await eventually(page, () => fixture.saves()).toBe(1)
  await load(page)
  await page.evaluate((json) => [fixture.start('IndexedDB', json), fixture.add('early')], json)
  await eventually(page, () => fixture.state.get()).toEqual({ note: 'stored', todos: [{ id: 'early' }] })
})

test('persistJson reports a full quota, keeps what was stored, and tries again', async ({ page }) => {
  await addAndSave(await open(page, 'localStorage', json), 'a')
  const before = await page.evaluate(() => (fixture.fillLocalStorage(), localStorage.app))
  await page.evaluate(() => fixture.add('b'))
  expect(await page.evaluate(() => [localStorage.app, fixture.errors])).toMatchObject([
    before,
    [{ cause: 'QuotaExceededError' }],
  ])
  await page.evaluate(() => (localStorage.removeItem('0'), fixture.add('c')))
  await ids(await open(page, 'localStorage', json)).toEqual(['a', 'b', 'c'])
})
