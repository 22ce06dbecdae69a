import { expect } from '@playwright/test'
import { onBothViews, test } from './app'

/**
 * Counts the open RxJS Subscriptions in the page's heap, after a garbage collection. So it sees those of states,
 * operators, the router and the views alike, in the bundle that users get.
 */
async function countSubscriptions(page, view) {
  const devtools = await page.context().newCDPSession(page)
  const { result: prototype } = await devtools.send('Runtime.evaluate', {
    expression: `{
      let link = document.querySelector('${view}-catalogue').app.moved$.subscribe()
      link.unsubscribe()
      while (Object.getPrototypeOf(link) !== Object.prototype) link = Object.getPrototypeOf(link)
      link
    }`,
  })
  const { objects } = await devtools.send('Runtime.queryObjects', { prototypeObjectId: prototype.objectId })
  const { result } = await devtools.send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration: 'function () { return this.filter(({ closed }) => closed === false).length }',
  })
  await devtools.detach()
  return result.value
}

/** Runs in the page. Follows links to four pages in turn, and ends at the search. */
async function tour(root, { navigations, leak }) {
  const stops = [
    ['.results a', () => root.querySelector('article')],
    ['a[href$="/compare"]', () => root.querySelectorAll('article').length === 2],
    ['a[href$="/settings"]', () => root.querySelector('progress, [type=password]')],
    ['nav a', () => root.querySelector('.results a')],
  ]
  for (let done = 0; done < navigations; done++) {
    const [selector, hasArrived] = stops[done % stops.length]
    const links = root.querySelectorAll(selector)
    // Each visit opens another element, until all have been seen.
    links[selector === '.results a' ? Math.floor(done / stops.length) % links.length : 0].click()
    do await new Promise((resolve) => setTimeout(resolve))
    while (!hasArrived())
    if (leak) root.app.page.subscribe(() => {})
  }
}

onBothViews(() => {
  test('has as many live subscriptions after 200 navigations as before', async ({ app, page, view }) => {
    await app.open()
    await expect(app.status).toHaveText('36 elements')
    await expect(app.link('Log in')).toBeVisible()
    const count = () => countSubscriptions(page, view)
    const before = await count()

    await app.root.evaluate(tour, { navigations: 100 })
    await app.link('Log in').click()
    await app.logIn()
    await expect(app.status).toHaveText('36 elements')
    await app.root.evaluate(tour, { navigations: 100 })
    await expect.poll(count).toBe(before)

    // The count can fail: it sees each subscription that is left open on purpose.
    await app.root.evaluate(tour, { navigations: 4, leak: true })
    await expect.poll(count).toBeGreaterThanOrEqual(before + 4)
  })
})
