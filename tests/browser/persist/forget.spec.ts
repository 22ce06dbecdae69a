import { expect, test } from '@playwright/test'
import { eventually, serveApp } from './app'

const { open } = serveApp()

for (const kind of ['localStorage', 'IndexedDB']) {
  test(`forget on ${kind} beats a tab without syncTabs that keeps on saving`, async ({ page, context }) => {
    const other = await open(await context.newPage(), kind)
    await open(page, kind)
    await other.evaluate(async (kind) => {
      for (const key of ['app.previous', 'app.backup.3']) await fixture.write(kind, 'secret', key)
      // It types on for as long as it shows the data.
      const type = () => fixture.ids().length && (fixture.add(`secret ${Math.random()}`), setTimeout(type))
      fixture.add('secret')
      type()
    }, kind)
    await eventually(page, (kind) => fixture.read(kind), kind).toContain('secret')

    await page.evaluate((kind) => fixture.signOut(kind), kind)
    await eventually(other, () => fixture.ids()).toEqual([])
    await other.evaluate(() => fixture.state.update({ note: 'later' }))
    await eventually(page, (kind) => fixture.read(kind), kind).toContain('later')
    expect(await page.evaluate((kind) => fixture.readAll(kind), kind)).not.toContain('secret')
    expect(await other.evaluate(() => fixture.errors)).toEqual([])
  })
}

test('two states of one page follow each other on localStorage', async ({ page }) => {
  await open(page, 'localStorage', { syncTabs: true })
  await page.evaluate(() => (window.first = fixture))
  await page.addScriptTag({ url: '/fixture.js' })
  await page.evaluate(() => (fixture.start('localStorage', { syncTabs: true }), fixture.add('a')))
  await eventually(page, () => [first !== fixture, first.ids()]).toEqual([true, ['a']])
})
