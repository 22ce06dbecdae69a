import { describe, eventually, expect, test } from '../engines/cases'
import { openWindow, reload } from './windows'

const restored = (view) => eventually(() => view.app.events[0], 'restored')

for (const storage of ['localStorage', 'IndexedDB']) {
  async function open(key) {
    const view = await openWindow(`/?storage=${storage}&key=${storage}-${key}`)
    await restored(view)
    return view
  }

  describe(storage, () => {
    test('keeps Dates and Sets across a reload', async () => {
      const view = await open('reload')
      view.app.add('milk')
      await eventually(() => view.app.events, ['restored', 'saved'])
      expect(await view.app.readStored()).toContain('milk')
      await reload(view)
      await restored(view)
      const todos = view.app.state.get().todos.map(({ id, due, tags }) => [id, due.getTime(), [...tags]])
      expect(todos).toEqual([['milk', 5, ['home']]])
      expect(view.app.events).toEqual(['restored'])
    })

    test('keeps two windows in step', async () => {
      const [first, second] = [await open('in-step'), await open('in-step')]
      first.app.add('milk')
      await eventually(second.app.ids, ['milk'])
      second.app.add('eggs')
      await eventually(first.app.ids, ['milk', 'eggs'])
    })

    test('forgets in both windows, and saves later edits', async () => {
      const [first, second] = [await open('forget'), await open('forget')]
      second.app.add('secret')
      await eventually(first.app.ids, ['secret'])
      await first.app.signOut()
      await eventually(() => [first.app.ids(), second.app.ids()], [[], []])
      second.app.add('milk')
      await eventually(first.app.ids, ['milk'])
      expect((await first.app.readStored()).includes('secret')).toBe(false)
    })

    test('loses nothing when two windows write at once', async () => {
      const views = [await open('at-once'), await open('at-once')]
      for (const round of [1, 2, 3]) {
        views.forEach((view, index) => view.app.add(`${'ab'[index]}${round}`))
        await new Promise((resolve) => setTimeout(resolve))
      }
      const all = ['a1', 'a2', 'a3', 'b1', 'b2', 'b3']
      await eventually(() => views.map((view) => view.app.ids().sort()), [all, all])
      await eventually(() => views[0].app.ids().join() === views[1].app.ids().join(), true)
      const later = await open('at-once')
      await eventually(later.app.ids, views[0].app.ids())
    })
  })
}
