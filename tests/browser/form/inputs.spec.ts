import { expect, test } from '@playwright/test'
import { serveFixture } from '../support/fixture'
import { vue3 } from '../vue/support/runtimes'
import { complaintsOf } from '../vue/support/test'

let site, page, devtools, complaints

// The tests share a tab, since opening one takes longer than most of them do.
test.beforeAll(async ({ browser }) => {
  const { buildElements } = await import('../../lifecycle/elements/build-elements.mjs')
  const stencil = buildElements('tests/browser/form/stencil')
  const vue = vue3('development')
  const options = { ...stencil, ...vue, alias: { ...stencil.alias, ...vue.alias } }
  site = await serveFixture('tests/browser/form/fixture.ts', {
    ...options,
    conditions: ['development', 'module'],
  })
  page = await browser.newPage({ locale: 'en-US' })
  await page.addInitScript(
    () => performance.getEntriesByType('navigation')[0].type === 'reload' || localStorage.clear(),
  )
  devtools = await page.context().newCDPSession(page)
  complaints = complaintsOf(page)
})
test.afterAll(async () => {
  await page.close()
  site.close()
})
test.afterEach(() =>
  expect(complaints.splice(0).filter((text) => !/^Lit is in dev mode/.test(text))).toEqual([]),
)

const $ = (selector) => page.locator(selector)
const type = (text) => page.keyboard.type(text)
const press = async (...keys) => {
  for (const key of keys) await page.keyboard.press(key)
}
const compose = (text) =>
  devtools.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length })
const commit = (text) => devtools.send('Input.insertText', { text })
const stored = (key) => page.evaluate((key) => fixture.app.values.get()[key], key)
const write = (patch) => page.evaluate((patch) => fixture.app.values.update(patch), patch)
const setPage = (patch) => page.evaluate((patch) => fixture.app.page.update(patch), patch)
const valuesOf = (selector) => $(selector).evaluateAll((all) => all.map(({ value }) => value))
const invalid = () =>
  $('[aria-invalid=true]').evaluateAll((all) => all.map((one) => one.id || one.parentNode.id))
const eventually = (read) => expect.poll(read, { intervals: [10, 20, 50] })
const lines = async () => (await stored('lines')).map(({ id, text, count }) => `${id} ${text} ${count}`)

/** Waits until the view has rendered the current values. */
const rendered = () =>
  page.waitForFunction(() => {
    const root = document.querySelector('order-form')?.shadowRoot ?? document
    const { json, events } = fixture.app.view.get()
    return root.querySelector(`output[data-events="${events}"]`)?.textContent === json
  })

async function focusAt(selector, start, end = start) {
  await $(selector).focus()
  await $(selector).evaluate((input, range) => input.setSelectionRange(...range), [start, end])
}

async function empty(selector) {
  await $(selector).focus()
  await press('ControlOrMeta+a', 'Backspace')
}

async function reorder(ids) {
  const known = await stored('lines')
  await write({
    lines: [...ids].map((id) => known.find((line) => line.id === id) ?? { id, text: 'new', count: 0 }),
  })
}

/** What every kind of input shows. */
const shown = async () => ({
  texts: await valuesOf('#name, #notes, #age, #day, #color'),
  nick: await valuesOf('#nick'),
  checked: await valuesOf('input:checked, #langs :checked'),
})
const atFirst = {
  texts: ['Ada', 'Hello', '30', '2024-01-02', 'green'],
  nick: ['ada'],
  checked: ['m', '1', 'a', 'en'],
}
const edited = {
  texts: ['Bo', 'Hi', '7', '2025-06-07', 'red'],
  nick: ['bo'],
  checked: ['on', 'l', '1', 'a', 'b', 'de', 'fr'],
}
const edits = {
  name: 'Bo',
  notes: 'Hi',
  nick: 'bo',
  age: 7,
  day: '2025-06-07',
  isGift: true,
  size: 'l',
  tags: ['a', 'b'],
  color: 'red',
  langs: ['de', 'fr'],
}

for (const framework of ['Stencil', 'Lit', 'React', 'Vue']) {
  async function start() {
    await page.evaluate((framework) => fixture.start(framework), framework)
    await rendered()
  }

  test.describe(framework, () => {
    test.beforeEach(async () => {
      await page.goto(site.url)
      await start()
    })

    test('shows the values, and an undo and a redo of them', async () => {
      expect(await shown()).toEqual(atFirst)
      await write(edits)
      await page.evaluate('fixture.app.history.undo()')
      expect(await shown()).toEqual(atFirst)
      await page.evaluate('fixture.app.history.redo()')
      expect(await shown()).toEqual(edited)
    })

    test('shows a restore after a reload', async () => {
      await write(edits)
      await $('#name').focus()
      await press('End', 'b')
      await page.waitForFunction(() => localStorage.order?.includes('Bob'))
      await page.reload()
      await start()
      expect(await shown()).toEqual({ ...edited, texts: edited.texts.with(0, 'Bob') })
    })

    test('loses no keystroke, at the end or in the middle, also beside a listener that renders', async () => {
      await focusAt('#name', 3)
      await type(' King Lovelace')
      await focusAt('#notes', 2)
      await type('one\ntwo')
      await focusAt('#nick input', 1)
      await type('xyz')
      await rendered()
      const expected = ['Ada King Lovelace', 'Heone\ntwollo', 'axyzda']
      expect([await stored('name'), await stored('notes'), await stored('nick')]).toEqual(expected)
      expect(await valuesOf('#name, #notes, #nick')).toEqual(expected)
    })

    test('undoes typing in the focused input, which goes on from the same place', async () => {
      await focusAt('#name', 1)
      await type('xy')
      await page.evaluate('fixture.app.history.undo()')
      expect(await valuesOf('#name')).toEqual(['Axda'])
      await type('y')
      expect(await stored('name')).toBe('Axyda')
    })

    test('shows what the app corrects or refuses, and keeps the caret', async () => {
      await $('#code').focus()
      await type('ad')
      await press('ArrowLeft')
      await type('b11c')
      expect([await stored('code'), await valuesOf('#code')]).toEqual(['ABCD', ['ABCD']])

      await $('[name=stars][value="2"]').click()
      await $('[name=stars][value="3"]').click()
      expect([await stored('stars'), await valuesOf('[name=stars]:checked')]).toEqual([2, ['2']])
    })

    test('leaves a composition alone, and corrects it only once it is over', async () => {
      await focusAt('#name', 1)
      for (const text of ['k', 'か', 'かん']) await compose(text).then(rendered)
      await commit('漢')
      await type('!')
      expect([await stored('name'), await valuesOf('#name')]).toEqual(['A漢!da', ['A漢!da']])

      await $('#code').focus()
      for (const text of ['n', 'ni']) await compose(text).then(rendered)
      expect(await valuesOf('#code')).toEqual(['ni'])
      await commit('ni')
      expect([await stored('code'), await valuesOf('#code')]).toEqual(['NI', ['NI']])
    })

    test('leaves a half-typed number alone, and takes an empty one as null', async () => {
      // A number input does not tell its text, so the last key shows that the others are still there.
      for (const [begun, meanwhile, rest, result] of [
        ['1.', 1, '5', 1.5],
        ['-', null, '2', -2],
        ['1.0', 1, '5', 1.05],
        ['1e', null, '3', 1000],
        ['-0', -0, '.5', -0.5],
      ]) {
        await empty('#age')
        expect(await stored('age')).toBe(null)
        await type(begun)
        await rendered()
        expect(await stored('age')).toBe(meanwhile)
        await type(rest)
        expect(await stored('age')).toBe(result)
      }
    })

    test('takes a number from a text input whose field has held one', async () => {
      await empty('#price')
      expect(await stored('price')).toBe(null)
      await type('-1.0')
      await rendered()
      expect([await stored('price'), await valuesOf('#price')]).toEqual([-1, ['-1.0']])
    })

    test('takes a date as text, or as a Date if the field holds one', async () => {
      expect(await valuesOf('#due')).toEqual(['2024-03-04'])
      await $('#day').focus()
      await type('06072025')
      await $('#due').focus()
      await press('Backspace')
      expect(await stored('due')).toBe(null)
      await type('08092026')
      expect([await stored('day'), await stored('due')]).toEqual(['2025-06-07', new Date('2026-08-09')])
    })

    test('takes checkboxes, radios and selects, also where the click itself renders', async () => {
      for (const selector of [
        '#isGift',
        '[name=size][value=l]',
        '[name=stars][value="2"]',
        '[name=tags][value=b]',
      ])
        await $(selector).click()
      expect(await stored('tags')).toEqual(['a', 'b'])
      await $('[name=tags][value=a]').click()
      await $('#color').focus()
      await press('ArrowUp')
      await $('#langs :text("fr")').click({ modifiers: ['ControlOrMeta'] })
      expect(await page.evaluate('fixture.app.values.get()')).toEqual(
        expect.objectContaining({
          isGift: true,
          size: 'l',
          stars: 2,
          tags: ['b'],
          color: 'red',
          langs: ['en', 'fr'],
        }),
      )
    })

    test('shows the value among choices that come late or change', async () => {
      await setPage({ cities: ['Oslo', 'Rome'], sizes: ['m', 'l', 'xl'], events: 1 })
      await rendered()
      expect(await valuesOf('#city, [name=size]:checked')).toEqual(['m', 'Rome'])
      await setPage({ cities: ['Bern', 'Oslo'], events: 2 })
      await rendered()
      expect([await stored('city'), await valuesOf('#city')]).toEqual(['Rome', ['']])
    })

    test('binds a conditional select, which still gives a number when it returns empty', async () => {
      await write({ isGift: true }).then(rendered)
      expect(await valuesOf('#floor')).toEqual(['1'])
      await $('#floor').selectOption('')
      expect(await stored('floor')).toBe(null)
      await write({ isGift: false }).then(rendered)
      await write({ isGift: true }).then(rendered)
      await $('#floor').selectOption('2')
      expect(await stored('floor')).toBe(2)
    })

    test('marks an input invalid once it has lost the focus, until it is mended', async () => {
      await empty('#name')
      expect(await invalid()).toEqual([])
      await press('Tab')
      expect(await invalid()).toEqual(['name'])
      await $('#name').press('x')
      expect(await $('#name').getAttribute('aria-invalid')).toBe('false')
    })

    test('focuses the first input in the page that the validator refuses', async () => {
      await reorder('cab').then(rendered)
      await write({ lines: (await stored('lines')).map((line) => ({ ...line, text: '' })) })
      await $('button').click()
      await expect($('#line-c [name=text]')).toBeFocused()
      await write({ name: '', notes: '' })
      await press('Enter')
      await expect($('#name')).toBeFocused()
      expect(await invalid()).toEqual(['name', 'notes', 'line-c', 'line-a', 'line-b'])
      expect(await page.evaluate('fixture.requests.length')).toBe(0)
    })

    test('focuses the first input that the server refuses, though it was disabled meanwhile', async () => {
      await $('button').click()
      await page.waitForSelector('fieldset:disabled')
      const issues = ['age', 'nick'].map((key) => ({ path: [key], message: 'Taken' }))
      for (const [index, focused] of ['#nick input', '#age'].entries()) {
        await page.evaluate(([index, issues]) => fixture.requests[index].reject({ issues }), [index, issues])
        await expect($(focused)).toBeFocused()
        expect(await invalid()).toEqual(issues.map(({ path }) => path[0]).reverse())
        await page.waitForSelector('fieldset:enabled')
        await $('button').click()
        await page.waitForSelector('fieldset:disabled')
        issues.pop()
      }
    })

    test('keeps values and errors with their rows as rows come, move and go', async () => {
      await empty('#line-b [name=text]')
      await press('Tab')
      await reorder('dcab').then(rendered)
      expect([await valuesOf('[name=text]'), await invalid()]).toEqual([
        ['new', 'cherry', 'apple', ''],
        ['line-b'],
      ])
      await reorder('db').then(rendered)
      expect([await valuesOf('[name=text]'), await invalid()]).toEqual([['new', ''], ['line-b']])
      await $('#line-b [name=text]').press('x')
      expect(await lines()).toEqual(['d new 0', 'b x 2'])
    })

    test('keeps the selection, a composition and a half-typed number while the row changes its index', async () => {
      await focusAt('#line-b [name=text]', 0, 4)
      await reorder('bc').then(rendered)
      await compose('k')
      await reorder('abc').then(rendered)
      await commit('黒')
      await empty('#line-b [name=count]')
      await type('-')
      await reorder('bc').then(rendered)
      await type('4')
      expect(await lines()).toEqual(['b 黒berry -4', 'c cherry 3'])
    })

    test('gives a keystroke to its row when it comes between a move and the render', async () => {
      await focusAt('#line-c [name=text]', 6)
      await page.evaluate(() => {
        fixture.app.values.update(({ lines }) => ({ lines: lines.slice(1) }))
        document.execCommand('insertText', false, '!')
      })
      await eventually(lines).toEqual(['b blueberry 2', 'c cherry! 3'])
      await rendered()
      expect(await valuesOf('[name=text]')).toEqual(['blueberry', 'cherry!'])
    })

    test('adds no row and touches none when the row that is typed in goes', async () => {
      await write({
        lines: [
          { id: 'a', text: 'apple', count: 1 },
          { id: 'b', text: '', count: 2 },
        ],
      }).then(rendered)
      await focusAt('#line-a [name=text]', 5)
      await type('s')
      await page.evaluate(() => {
        fixture.app.values.update(({ lines }) => ({ lines: lines.slice(1) }))
        document.execCommand('insertText', false, '!')
      })
      await rendered()
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))))
      expect([await lines(), await invalid()]).toEqual([['b  2'], []])
    })

    test('follows the index in rows that are not keyed by id', async () => {
      await setPage({ isKeyed: false })
      await $('#line-0 [name=text]').focus()
      await reorder('cb')
      await eventually(() => valuesOf('[name=text]')).toEqual(['cherry', 'blueberry'])
      await press('End', '!')
      expect(await lines()).toEqual(['c cherry! 3', 'b blueberry 2'])
    })

    test('loses no keystroke in such a row when its id changes', async () => {
      await setPage({ isKeyed: false })
      await focusAt('#line-0 [name=text]', 5)
      await page.evaluate(() => {
        fixture.app.form.field('lines', 0, 'id').value.set('saved')
        document.execCommand('insertText', false, 's')
      })
      await eventually(lines).toEqual(['saved apples 1', 'b blueberry 2', 'c cherry 3'])
    })

    test('shows no error on leaving the input that had the focus during a reset, unless it was edited since', async () => {
      const reset = () =>
        page.evaluate(() => fixture.app.form.reset({ ...fixture.app.values.get(), name: '' }))
      await $('#name').focus()
      await reset()
      await $('#notes').focus()
      expect(await invalid()).toEqual([])

      await $('#name').focus()
      await reset()
      await press('a', 'Backspace', 'Tab')
      await eventually(invalid).toEqual(['name'])
    })

    test('lets removed inputs be collected', async () => {
      await write({ isGift: true }).then(rendered)
      await page.evaluate(() => {
        const root = document.querySelector('order-form')?.shadowRoot ?? document
        window.removed = [...root.querySelectorAll('#floor, #line-a input')].map(
          (input) => new WeakRef(input),
        )
      })
      await reorder('bc')
      await write({ isGift: false }).then(rendered)
      // React keeps the tree of the render before the last.
      await write({ name: 'Bo' }).then(rendered)
      await eventually(async () => {
        await page.requestGC()
        return page.evaluate(() => removed.map((input) => !input.deref()))
      }).toEqual([true, true, true])
    })
  })
}

test('gives a custom element a list as it is, though its value starts as text', async () => {
  await page.goto(site.url)
  const value = await page.evaluate(() => {
    const picker = Object.assign(document.createElement('tag-picker'), { value: '' })
    fixture.app.form.field('tags').ref(document.body.appendChild(picker))
    return picker.value
  })
  expect(value).toEqual(['a'])
})

test("refuses a component's instance in place of an element", async () => {
  await page.goto(site.url)
  await expect(page.evaluate(() => fixture.app.form.field('name').ref({}))).rejects.toThrow(
    'The ref of field "name" needs an element. Pass it on to the input itself.',
  )
})
