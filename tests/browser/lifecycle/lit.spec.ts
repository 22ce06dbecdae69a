import { expect, test } from '@playwright/test'
import { expectCollected, useFixture } from './support'

const expectErrors = useFixture('lit')

test.describe('observe', () => {
  test('shows the placeholder, then each value as text, without rendering its host', async ({ page }) => {
    const result = await page.evaluate(async () => {
      const { html, observe, rxjs, show } = fixture
      const source$ = new rxjs.Subject()
      const view = await show(
        () => html`<p title="Is ${observe(source$)}">${observe(source$, 'Loading')}</p>`,
      )
      const texts = [view.text]
      for (const value of [0, undefined, '<b>bold</b>']) {
        source$.next(value)
        texts.push(view.text)
      }
      await fixture.nextTask()
      return { texts, title: view.shadowRoot.querySelector('p').title, renders: view.renders }
    })
    expect(result).toEqual({
      texts: ['Loading', '0', '', '<b>bold</b>'],
      title: 'Is <b>bold</b>',
      renders: 1,
    })
  })

  test('keeps its subscription across renders, and follows a change of source', async ({ page }) => {
    const result = await page.evaluate(async () => {
      const { change, counted, createState, observe, show } = fixture
      const streams = [counted(createState('first')), counted(createState('second'))]
      const view = await show(({ value }) => observe(value, 'none'), { value: streams[0].$ })
      const texts = [view.text]
      for (const next of [{ other: 1 }, { value: streams[1].$ }, { value: undefined }]) {
        texts.push(await change(view, next))
      }
      return { texts, started: streams.map((each) => each.started), live: streams.map((each) => each.live) }
    })
    expect(result).toEqual({ texts: ['first', 'first', 'second', 'none'], started: [1, 1], live: [0, 0] })
  })

  test('survives a move, pauses on removal, and is current on return', async ({ page }) => {
    const rows = await page.evaluate(async () => {
      const state = fixture.createState('mounted')
      const stream = fixture.counted(state)
      const view = await fixture.show(() => fixture.observe(stream.$))
      const rows = []
      view.remove()
      state.set('moving')
      for (const step of [
        () => document.body.append(view),
        () => view.remove(),
        () => state.set('away'),
        () => document.body.append(view),
      ]) {
        step()
        await Promise.resolve()
        rows.push(`${view.text}: ${stream.live} of ${stream.started}`)
      }
      return rows
    })
    expect(rows).toEqual(['moving: 1 of 1', 'moving: 0 of 1', 'moving: 0 of 1', 'away: 1 of 2'])
  })

  test('unsubscribes when its binding is dropped or cached', async ({ page }) => {
    const live = await page.evaluate(async () => {
      const { cache, html, observe } = fixture
      const stream = fixture.counted(fixture.createState('shown'))
      const part = (isShown) => (isShown ? html`${observe(stream.$)}` : html`hidden`)
      const view = await fixture.show(({ value }) => [part(value), cache(part(value))])
      const counts = []
      for (const value of [true, false, true]) {
        await fixture.change(view, { value })
        await fixture.nextTask()
        counts.push(stream.live)
      }
      return counts
    })
    expect(live).toEqual([2, 0, 2])
  })

  test('unsubscribes when it is itself an item that a list drops', async ({ page }) => {
    const rows = await page.evaluate(async () => {
      const { observe, repeat } = fixture
      const state = fixture.createState('')
      const stream = fixture.counted(state)
      const item = () => observe(stream.$)
      const view = await fixture.show(({ value }) => [repeat(value, String, item), '|', value.map(item)], {
        value: [],
      })
      const rows = []
      for (const value of [[1, 2, 3], [3, 1], []]) {
        await fixture.change(view, { value })
        await fixture.nextTask()
        state.set(`${value.length}`)
        rows.push([stream.live, view.text])
      }
      return rows
    })
    expect(rows).toEqual([
      [6, '333|333'],
      [4, '22|22'],
      [0, '|'],
    ])
  })

  test('reports a failure, keeps the last value, and never runs an ended source again', async ({ page }) => {
    const result = await page.evaluate(async () => {
      const { counted, html, observe, rxjs } = fixture
      const failure$ = rxjs.throwError(() => new Error('offline'))
      const [failing, done] = [counted(rxjs.concat(rxjs.of('last'), failure$)), counted(rxjs.of('done'))]
      const view = await fixture.show(() => html`${observe(failing.$)} ${observe(done.$)}`)
      view.remove()
      await fixture.nextTask()
      document.body.append(view)
      return [await fixture.change(view, { other: 1 }), failing.started, done.started]
    })
    expect(result).toEqual(['last done', 1, 1])
    await expectErrors(['offline'])
  })

  test('1,000 removed hosts leave no subscription, and are collected', async ({ page }) => {
    const live = await page.evaluate(async () => {
      window.stream = fixture.counted(fixture.createState(0))
      const mount = () => fixture.show(() => fixture.observe(stream.$))
      const views = await Promise.all(Array.from({ length: 1000 }, mount))
      const mounted = stream.live
      window.references = views.map((view) => new WeakRef(view))
      document.body.replaceChildren()
      await fixture.nextTask()
      return [mounted, stream.live]
    })
    expect(live).toEqual([1000, 0])
    await expectCollected(page)
  })

  test('refuses what is no Observable', async ({ page }) => {
    await expect(page.evaluate(() => fixture.observe('text'))).rejects.toThrow(
      'observe() needs an Observable, but got string',
    )
  })
})

test.describe('fromProperty', () => {
  test('emits the current value, then each change once a render, until unsubscribed', async ({ page }) => {
    const heard = await page.evaluate(async () => {
      const view = await fixture.show(() => '', { value: 1 })
      const heard = []
      const subscription = fixture.fromProperty(view, 'value').subscribe((value) => heard.push(value))
      await fixture.change(view, { other: 'unrelated' })
      view.value = 2
      await fixture.change(view, { value: 3 })
      subscription.unsubscribe()
      await fixture.change(view, { value: 4 })
      return heard
    })
    expect(heard).toEqual([1, 3])
  })

  test('shows what is derived from it in the same render, and catches up on return', async ({ page }) => {
    const result = await page.evaluate(async () => {
      const { change, componentUtil, fromProperty, rxjs } = fixture
      const view = await fixture.show(({ value, other }) => `${value} ${other}`, { value: 1 })
      componentUtil(view).bind({ other: fromProperty(view, 'value').pipe(rxjs.map((value) => value * 2)) })
      await view.updateComplete
      view.renders = 0
      const texts = [await change(view, { value: 2 })]
      await fixture.nextTask()
      const { renders } = view
      view.remove()
      await fixture.nextTask()
      texts.push(await change(view, { value: 3 }))
      document.body.append(view)
      return { renders, texts: [...texts, await change(view, {})] }
    })
    expect(result).toEqual({ renders: 1, texts: ['2 4', '3 4', '3 6'] })
  })

  test('a failure downstream is reported, and the host goes on rendering', async ({ page }) => {
    const text = await page.evaluate(async () => {
      const view = await fixture.show(({ value }) => value, { value: '1' })
      const parse = fixture.rxjs.map((value) => BigInt(value))
      fixture.componentUtil(view).justSubscribe(fixture.fromProperty(view, 'value').pipe(parse))
      return fixture.change(view, { value: 'one' })
    })
    expect(text).toBe('one')
    await expectErrors(['Cannot convert one to a BigInt'])
  })

  test('refuses a host that is no Lit element', async ({ page }) => {
    await expect(page.evaluate(() => fixture.fromProperty(document.body, 'title'))).rejects.toThrow(
      'fromProperty() needs a Lit element',
    )
  })
})
