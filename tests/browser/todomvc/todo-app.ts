import { expect } from '@playwright/test'

export const VIEWS = ['stencil', 'lit', 'react', 'vue']

/** One of the apps on the page, found by the standard TodoMVC markup. */
export function todoApp(page, view) {
  const root = page.locator(`#${view} .todoapp`)
  const rows = root.locator('.todo-list li')
  const draft = root.locator('.new-todo')
  const editInput = root.locator('.editing .edit')
  const button = (name) => root.getByRole('button', { name, exact: true })

  return {
    root,
    rows,
    draft,
    editInput,
    titles: rows.locator('label'),
    completedTitles: root.locator('.todo-list li.completed label'),
    count: root.locator('.todo-count'),
    toggleAllBox: root.locator('.toggle-all'),
    selectedFilter: root.locator('.filters .selected'),
    clearCompleted: button('Clear completed'),
    undo: button('Undo'),
    redo: button('Redo'),

    async add(...titles) {
      for (const title of titles) {
        await draft.fill(title)
        await draft.press('Enter')
      }
    },
    toggle: (index) => rows.nth(index).locator('.toggle').click(),
    toggleAll: () => root.locator('.toggle-all + label').click(),
    show: (name) => root.getByRole('link', { name, exact: true }).click(),
    async remove(index) {
      await rows.nth(index).hover()
      await rows.nth(index).locator('.destroy').click()
    },
    async startEdit(index) {
      await rows.nth(index).locator('label').dblclick()
      await expect(editInput).toBeFocused()
    },
  }
}

/** Runs `check` on each app of the page. */
export async function inEveryApp(page, check) {
  for (const view of VIEWS) await check(todoApp(page, view))
}

/** Asserts the list that every app of the page shows. Unlike `toHaveText`, it minds white space. */
export function expectTitles(page, titles) {
  return inEveryApp(page, (app) => expect.poll(() => app.titles.allTextContents()).toEqual(titles))
}
