import { expect, test } from '@playwright/test'
import { eventually, serveApp } from './app'

const { open } = serveApp()
const inEach = (tabs, work, argument) => Promise.all(tabs.map((tab) => tab.evaluate(work, argument)))

for (const kind of ['localStorage', 'IndexedDB']) {
  test.describe(`two tabs on ${kind}`, () => {
    let tabs
    test.beforeEach(async ({ page, context }) => {
      tabs = [page, await context.newPage()]
      for (const tab of tabs) await open(tab, kind, { syncTabs: true })
    })
    test.afterEach(async () => expect(await inEach(tabs, () => fixture.errors)).toEqual([[], []]))

    /** Waits until both tabs show the same and see the same text, and gives their state. */
    async function converged(isComplete) {
      let views
      await expect(async () => {
        views = await inEach(tabs, async (kind) => [fixture.state.get(), await fixture.read(kind)], kind)
        expect(views[0]).toEqual(views[1])
        expect(isComplete(views[0][0])).toBe(true)
      }).toPass({ intervals: [20, 100], timeout: 30_000 })
      return views[0][0]
    }

    /** Each tab in turn saves, and the other hears it. An echo would add to the count of saves. */
    async function expectNoEcho() {
      const before = await inEach(tabs, () => fixture.saves())
      for (const [index, note] of ['ping', 'pong'].entries()) {
        await tabs[index].evaluate((note) => fixture.state.update({ note }), note)
        await converged((state) => state.note === note)
      }
      await eventually(tabs[1], () => fixture.saves()).toBe(before[1] + 1)
      expect(await tabs[0].evaluate(() => fixture.saves())).toBe(before[0] + 1)
    }

    test('follow each other with no echo, and undo wipes nothing that came in', async () => {
      await expectNoEcho()
      await tabs[0].evaluate(() => fixture.history.undo())
      expect(await tabs[0].evaluate(() => fixture.state.get().note)).toBe('pong')
    })

    test("merge their edits to a collection's rows, and open them after a reload", async () => {
      const expectRows = (tab, rows) => eventually(tab, () => fixture.stock.all.get()).toEqual(rows)
      await inEach(tabs, (kind) => fixture.startStock(kind), kind)
      await tabs[0].evaluate(() => fixture.stock.setAll([{ sku: 1 }, { sku: '1' }, { sku: 'old' }]))
      await expectRows(tabs[1], [{ sku: 1 }, { sku: '1' }, { sku: 'old' }])
      await Promise.all([
        tabs[0].evaluate(() => [fixture.stock.update(1, { count: 2 }), fixture.stock.move('1', 0)]),
        tabs[1].evaluate(() => [fixture.stock.update(1, { price: 3 }), fixture.stock.remove('old')]),
      ])
      const merged = [{ sku: '1' }, { sku: 1, count: 2, price: 3 }]
      for (const tab of tabs) await expectRows(tab, merged)
      await open(tabs[1], kind)
      await tabs[1].evaluate((kind) => fixture.startStock(kind), kind)
      await expectRows(tabs[1], merged)
    })

    test('keep both edits when one save lands on top of the other', async () => {
      await tabs[0].evaluate(() => fixture.add('held'))
      await converged(({ todos }) => todos.length === 1)
      const held = await tabs[0].evaluate((kind) => fixture.read(kind), kind)
      await tabs[1].evaluate(() => fixture.add('overwritten'))
      await converged(({ todos }) => todos.length === 2)
      const saves = await tabs[1].evaluate(() => fixture.saves())
      // The first tab's text lands again, as if it had been slow on its way.
      await tabs[0].evaluate(
        async ([kind, text]) => {
          await fixture.write(kind, text)
          new BroadcastChannel('rx-facade:app').postMessage(null)
        },
        [kind, held],
      )
      await eventually(tabs[1], () => fixture.saves()).toBe(saves + 1)
      const { todos } = await converged(({ todos }) => todos.length === 2)
      expect(todos).toEqual([{ id: 'held' }, { id: 'overwritten' }])
    })

    test('lose nothing when both write at once, again and again', async ({ context }) => {
      await Promise.all(
        tabs.map((tab, index) =>
          tab.evaluate(async (name) => {
            // Each round starts when the other tab is ready for it too.
            const channel = new BroadcastChannel('rounds')
            let other = -1
            channel.onmessage = ({ data }) => (other = Math.max(other, data))
            for (let round = 0; round < 20; round++) {
              do {
                channel.postMessage(round)
                await new Promise((resolve) => setTimeout(resolve))
              } while (other < round)
              fixture.add(`${name}${round}`)
              fixture.state.update({ note: `${name}${round}` })
            }
          }, 'ab'[index]),
        ),
      )
      const { todos, note } = await converged(({ todos }) => todos.length === 40)
      for (const name of 'ab') {
        const own = todos.map(({ id }) => id).filter((id) => id.startsWith(name))
        expect(own).toEqual(Array.from({ length: 20 }, (_, round) => `${name}${round}`))
      }
      expect(note).toMatch(/^[ab]19$/)
      await expectNoEcho()
      const later = await open(await context.newPage(), kind)
      expect(await later.evaluate(() => fixture.state.get().todos)).toEqual(todos)
    })
  })
}
