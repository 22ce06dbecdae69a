import { expect } from '@playwright/test'
import { HASH, HISTORY, inEach, test } from './driver'

const DEFAULTS = { search: '', page: 1, tags: ['new'] }

const syncFilter = (page) => page.evaluate(() => fixture.syncFilter())
const update = (page, patch) => page.evaluate((patch) => fixture.filter.update(patch), patch)
const expectFilter = (page, values) =>
  expect.poll(() => page.evaluate(() => fixture.filter.get())).toEqual({ ...DEFAULTS, ...values })

inEach([HISTORY, HASH], () => {
  test('follows Back, Forward and a reload, with an entry for each pushed key', async ({ app, page }) => {
    await app.open('/list/a?other=1#section')
    await syncFilter(page)
    await page.locator('input').pressSequentially('ab')
    await update(page, { page: 2 })
    await update(page, { tags: [] })
    await app.expectHistory(
      '/list/a?other=1&search=ab#section [/list/a?other=1&search=ab&page=2&tags=#section]',
    )
    await app.travel(-1)
    await expectFilter(page, { search: 'ab' })
    await app.travel(1)
    await expectFilter(page, { search: 'ab', page: 2, tags: [] })
    await app.reload()
    await syncFilter(page)
    await expectFilter(page, { search: 'ab', page: 2, tags: [] })
    await app.travel(-1)
    await expectFilter(page, { search: 'ab' })
    await app.expectHistory(
      '[/list/a?other=1&search=ab#section] /list/a?other=1&search=ab&page=2&tags=#section',
    )
  })

  test('keeps text as text through a reload', async ({ app, page }) => {
    const search = ` a&page=3#/admin?+%2F%:~:text=<b>"'😀 `
    await app.open('/list')
    await syncFilter(page)
    await page.locator('input').fill(search)
    await app.reload()
    await syncFilter(page)
    await expectFilter(page, { search })
  })

  test('keeps the anchor that the user has jumped to', async ({ app, page }) => {
    await app.open('/list')
    await syncFilter(page)
    await page.evaluate(() => void (location.hash = 'section'))
    await app.expectHistory('/list [/list#section]')
    await update(page, { search: 'a' })
    await app.expectHistory('/list [/list?search=a#section]')
  })

  test('loses no keystroke behind a slow guard', async ({ app, page }) => {
    const text = 'typing-quickly'
    await app.open('/list')
    await syncFilter(page)
    await page.evaluate(() => {
      fixture.router.guard(() => new Promise((answer) => setTimeout(answer, 70, true))).subscribe()
    })
    await page.locator('input').pressSequentially(text, { delay: 20 })
    await app.expectHistory(`[/list?search=${text}]`)
    const prefixes = Array.from({ length: text.length + 1 }, (_, end) => text.slice(0, end))
    expect(await page.evaluate(() => fixture.searches)).toEqual(prefixes)
  })

  test('adds an entry for a push that a replace follows at once', async ({ app, page }) => {
    await app.open('/list')
    await syncFilter(page)
    await app.decide({ list: 'wait' })
    await update(page, { page: 2 })
    await update(page, { search: 'a' })
    await app.answer(0, true)
    await app.answer(1, true)
    await app.expectHistory('/list [/list?page=2&search=a]')
  })

  test('lets Back win over a write that waits, unless Back is refused', async ({ app, page }) => {
    await app.open('/list')
    await syncFilter(page)
    await update(page, { page: 2 })
    await app.decide({ list: 'wait' })
    await update(page, { search: 'a' })
    await app.travel(-1)
    await app.answer(1, false)
    await app.answer(2, true)
    await app.expectHistory('/list [/list?page=2&search=a]')

    await update(page, { search: 'ab' })
    await app.travel(-1)
    await app.answer(4, true)
    await expectFilter(page, {})
    await app.expectHistory('[/list] /list?page=2&search=a')
  })

  test('goes on typing while the browser refuses writes, as Safari does after 100', async ({ app, page }) => {
    await app.open('/list')
    await syncFilter(page)
    await page.evaluate(() => {
      history.replaceState = () => {
        throw new DOMException('Too many calls', 'SecurityError')
      }
    })
    await page.locator('input').pressSequentially('abc')
    await app.expectHistory('[/list]')
    await expectFilter(page, { search: 'abc' })
    await page.evaluate(() => delete history.replaceState)
    await app.expectHistory('[/list?search=abc]')
  })

  test('works through the newer router of a hot update', async ({ app, page }) => {
    await app.open('/list')
    await syncFilter(page)
    await page.evaluate(() => void (window.old = fixture))
    await page.addScriptTag({ url: '/fixture.js' })
    await app.create()
    await app.start()
    await app.decide({ list: 'wait' })
    await page.locator('input').pressSequentially('ab')
    await app.answer(0, true)
    await app.answer(1, false)
    await app.expectHistory('[/list?search=a]')
    expect(await page.evaluate(() => old.searches)).toEqual(['', 'a', 'ab', 'a'])
  })
})
