import { expect } from '@playwright/test'
import { test } from '../examples/site'
import { expectTitles, inEveryApp, todoApp, VIEWS } from './todo-app'

/** Starts composing with an input method, as for Japanese. */
async function compose(page, text) {
  const session = await page.context().newCDPSession(page)
  await session.send('Input.imeSetComposition', {
    text,
    selectionStart: text.length,
    selectionEnd: text.length,
  })
}

// Each test acts in one app, and checks the outcome in all of them.
for (const view of VIEWS) {
  test.describe(view, () => {
    let app
    test.beforeEach(async ({ page }) => {
      await page.goto('/')
      app = todoApp(page, view)
    })

    test('adds trimmed todos in order, counts them, and hides the rest while there are none', async ({
      page,
    }) => {
      const rest = app.root.locator('.main:visible, .footer:visible')
      await app.add('   ')
      await expect(rest).toHaveCount(0)

      await app.add('  milk  ')
      await expect(app.draft).toHaveValue('')
      await expect(app.count).toHaveText('1 item left')
      await expect(rest).toHaveCount(2)
      await app.add('eggs')
      await expect(app.count).toHaveText('2 items left')
      await expectTitles(page, ['milk', 'eggs'])

      await app.remove(0)
      await expectTitles(page, ['eggs'])
      await app.remove(0)
      await expect(rest).toHaveCount(0)
    })

    test('shows typing in every app, keeps the caret, and keeps up with a fast typist', async ({ page }) => {
      await app.draft.pressSequentially('mk')
      await page.keyboard.press('ArrowLeft')
      await page.keyboard.type('il')
      await inEveryApp(page, ({ draft }) => expect(draft).toHaveValue('milk'))

      await page.keyboard.type('\na\nb\nc\n')
      await expectTitles(page, ['milk', 'a', 'b', 'c'])
      await inEveryApp(page, ({ draft }) => expect(draft).toHaveValue(''))
      await expect(app.draft).toBeFocused()
    })

    test('toggles one and all, and clears the completed', async ({ page }) => {
      await app.add('a', 'b', 'c')
      await expect(app.clearCompleted).toBeHidden()
      await app.toggle(1)
      await inEveryApp(page, ({ completedTitles }) => expect(completedTitles).toHaveText(['b']))
      await expect(app.toggleAllBox).not.toBeChecked()

      await app.toggleAll()
      await expect(app.count).toHaveText('0 items left')
      await inEveryApp(page, ({ root }) => expect(root.locator(':checked')).toHaveCount(4))
      await app.toggleAll()
      await inEveryApp(page, ({ root }) => expect(root.locator(':checked')).toHaveCount(0))

      for (const index of [0, 1, 2]) await app.toggle(index)
      await expect(app.toggleAllBox).toBeChecked()
      await app.toggle(1)
      await expect(app.toggleAllBox).not.toBeChecked()
      await app.clearCompleted.click()
      await expectTitles(page, ['b'])
      await expect(app.clearCompleted).toBeHidden()
    })

    test('shows an edit in every app, while this one keeps the focus', async ({ page }) => {
      await app.add('a', 'milk')
      await app.startEdit(1)
      await expect(app.rows.nth(1).locator('.view')).toBeHidden()
      await page.keyboard.type(' and eggs ')
      await inEveryApp(page, ({ editInput }) => expect(editInput).toHaveValue('milk and eggs '))
      await expect(app.editInput).toBeFocused()

      await page.keyboard.press('Enter')
      await expectTitles(page, ['a', 'milk and eggs'])
      await expect(page.locator('.editing')).toHaveCount(0)
    })

    test('saves an edit on blur, drops it on Escape, and deletes a todo edited to nothing', async ({
      page,
    }) => {
      await app.add('a', 'b')
      await app.startEdit(0)
      await app.editInput.fill('saved')
      await app.draft.click()
      await expectTitles(page, ['saved', 'b'])

      await app.startEdit(0)
      await app.editInput.fill('dropped')
      await page.keyboard.press('Escape')
      await expect(page.locator('.editing')).toHaveCount(0)
      await expectTitles(page, ['saved', 'b'])

      await app.startEdit(0)
      await expect(app.editInput).toHaveValue('saved')
      await app.editInput.fill('  ')
      await page.keyboard.press('Enter')
      await expectTitles(page, ['b'])
    })

    test('leaves Enter and Escape to an input method while it composes', async ({ page }) => {
      await app.draft.focus()
      await compose(page, 'に')
      await compose(page, 'にほん')
      await page.keyboard.press('Enter')
      await page.keyboard.insertText('日本')
      await page.keyboard.press('Enter')
      await expectTitles(page, ['日本'])

      await app.startEdit(0)
      await compose(page, 'ご')
      await page.keyboard.press('Escape')
      await page.keyboard.press('Enter')
      await page.keyboard.insertText('語')
      await page.keyboard.press('Enter')
      await expectTitles(page, ['日本語'])
    })

    test('filters by route, follows Back and Forward, and survives a reload', async ({ page }) => {
      await app.add('open', 'done')
      await app.toggle(1)
      await expect(app.selectedFilter).toHaveText('All')
      await app.show('Active')
      await expect(page).toHaveURL('/#/active')
      await expectTitles(page, ['open'])
      await app.show('Completed')
      await expect(page).toHaveURL('/#/completed')
      await expectTitles(page, ['done'])

      await page.goBack()
      await inEveryApp(page, ({ selectedFilter }) => expect(selectedFilter).toHaveText('Active'))
      await page.reload()
      await expectTitles(page, ['open'])
      await app.toggle(0)
      await expectTitles(page, [])
      await page.goForward()
      await expectTitles(page, ['open', 'done'])
      await expect(app.selectedFilter).toHaveText('Completed')
    })

    test('undoes and redoes', async ({ page }) => {
      await expect(app.undo).toBeDisabled()
      await app.add('a')
      await app.toggle(0)
      await expect(app.redo).toBeDisabled()
      await app.undo.click()
      await inEveryApp(page, ({ root }) => expect(root.locator(':checked')).toHaveCount(0))
      await app.undo.click()
      await expectTitles(page, [])
      await expect(app.undo).toBeDisabled()

      await app.redo.click()
      await app.redo.click()
      await inEveryApp(page, ({ completedTitles }) => expect(completedTitles).toHaveText(['a']))
      await expect(app.redo).toBeDisabled()
    })

    test('saves an edit whose row Back takes away', async ({ page }) => {
      await app.add('a')
      await app.show('Completed')
      await app.show('All')
      await app.startEdit(0)
      await page.keyboard.type('b')
      await page.goBack()
      await expectTitles(page, [])
      await page.goForward()
      await expectTitles(page, ['ab'])
      await expect(page.locator('.editing')).toHaveCount(0)
    })

    test('shows markup as text', async ({ page }) => {
      const markup = '<img src=x onerror="throw 1"> "&amp;" {{ 1 + 1 }} ${2}'
      await app.add(markup)
      await expectTitles(page, [markup])
      await expect(page.locator('img')).toHaveCount(0)
    })
  })
}
