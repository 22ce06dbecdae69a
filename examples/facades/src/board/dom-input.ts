// Keys, clicks and the focus, for both views.
import { filter, fromEvent, merge, tap, type Observable } from 'rxjs'
import type { Board } from './board'
import { ROW_HEIGHT } from './dom-grid'
import type { Field } from './editor'

type Shortcuts = Record<string, (() => void) | undefined>

const FIELDS: Field[] = ['title', 'status']

/** Makes a listener that gives `handler` the value of an input. */
export const withValue =
  (handler: (value: string) => void) =>
  ({ target }: Event): void => {
    if (target && 'value' in target) handler(String(target.value))
  }

export const withoutReload =
  (handler: () => void) =>
  (event: Event): void => {
    event.preventDefault()
    handler()
  }

/** A `ref` for the editor's control. Both frameworks hand it over before it is in the document. */
export function takeFocus(control?: Element): void {
  queueMicrotask(() => {
    if (!(control instanceof HTMLElement) || !control.isConnected || control.matches(':focus')) return
    control.focus()
    if (control instanceof HTMLInputElement) control.select()
  })
}

/**
 * Runs the board by keyboard and pointer. The focus rests on the grid and never on a row, so it survives whatever
 * happens to the rows.
 */
export function boardInput(root: HTMLElement, board: Board): Observable<unknown> {
  const { list, editor } = board
  let clickedField: Field | undefined
  const find = (selector: string) => root.querySelector<HTMLElement>(selector)
  const focusGrid = () => find('.grid')?.focus()
  const rowsPerPage = () => Math.max(1, Math.floor((find('.grid')?.clientHeight ?? 0) / ROW_HEIGHT) - 2)

  const thenFocusGrid = (action: () => void) => () => {
    action()
    focusGrid()
  }

  function edit(field: Field, id = list.selectedId.get()): void {
    if (id) editor.begin({ id, field })
  }

  function openSelected(): void {
    const id = list.selectedId.get()
    if (!id) return
    board.open(id)
    requestAnimationFrame(() => find('.detail')?.focus())
  }

  function goBack(): void {
    if (board.notices.texts.get().length) board.notices.dismiss()
    else if (board.openId.get()) board.close()
    else list.select(undefined)
  }

  const save = thenFocusGrid(editor.save)
  const editorKeys = { Enter: save, Tab: save, Escape: thenFocusGrid(editor.cancel) }
  const removeOpen = thenFocusGrid(() => board.remove(board.openId.get()))
  const enterList = thenFocusGrid(() => list.move(0))
  const focusFilter = () => find('[type=search]')?.focus()
  /** The first selector that the focus is in decides. */
  const shortcuts: Record<string, Shortcuts> = {
    '.menu': {
      ...editorKeys,
      ArrowDown: () => editor.move(1),
      ArrowUp: () => editor.move(-1),
      End: () => editor.move(Infinity),
      Home: () => editor.move(-Infinity),
      ' ': save,
    },
    '.editor': editorKeys,
    '.detail': { Escape: thenFocusGrid(board.close) },
    '.composer': { Escape: focusGrid },
    '[type=search]': { Enter: enterList, ArrowDown: enterList },
    '.grid': {
      ArrowDown: () => list.move(1),
      ArrowUp: () => list.move(-1),
      PageDown: () => list.move(rowsPerPage()),
      PageUp: () => list.move(-rowsPerPage()),
      End: () => list.move(Infinity),
      Home: () => list.move(-Infinity),
      Enter: openSelected,
      Escape: goBack,
      F2: () => edit('title'),
      e: () => edit('title'),
      s: () => edit('status'),
      n: () => find('.composer input')?.focus(),
      Delete: () => board.remove(list.selectedId.get()),
      '/': focusFilter,
    },
  }

  function press(event: KeyboardEvent): void {
    const { target, key, ctrlKey, metaKey, altKey, isComposing } = event
    if (!(target instanceof Element) || ctrlKey || metaKey || altKey || isComposing) return
    const [, keys] = Object.entries(shortcuts).find(([selector]) => target.closest(selector)) ?? []
    const action = keys?.[key] ?? keys?.[key.toLowerCase()]
    if (!action) return
    event.preventDefault()
    // A key that is held down must not delete one issue after another.
    if (key !== 'Delete' || !event.repeat) action()
  }

  function choose(option: Element): void {
    clickedField = undefined
    editor.type(option.getAttribute('data-status') ?? '')
    save()
  }

  function click({ target, detail: clicks }: MouseEvent): void {
    if (!(target instanceof Element)) return
    if (target.matches('.menu [data-status]')) return choose(target)
    // The first click of a double click decides, because something else may be under the pointer by the second.
    if (clicks > 1) return clickedField && edit(clickedField)
    clickedField = FIELDS.find((field) => target.closest(`[data-issue] .${field}`))
    if (target.closest('[data-returns-focus]')) return focusGrid()
    if (target.closest('.delete')) return removeOpen()
    const idText = target.closest('[data-issue]')?.getAttribute('data-issue')
    const id = list.ids.get().find((id) => `${id}` === idText)
    if (!id) return
    list.select(id)
    if (target.closest('.status')) edit('status', id)
    else if (target.closest('.rename')) edit('title', id)
    else board.open(id)
  }

  function submit({ target }: Event): void {
    if (target === find('.composer')) focusGrid()
  }

  return merge(
    fromEvent<KeyboardEvent>(root, 'keydown').pipe(tap(press)),
    fromEvent<MouseEvent>(root, 'click').pipe(tap(click)),
    fromEvent(root, 'submit').pipe(tap(submit)),
    fromEvent(window, 'online').pipe(tap(() => board.feed.retry())),
    fromEvent(window, 'beforeunload').pipe(
      filter(board.isSaving.get),
      tap((event) => event.preventDefault()),
    ),
  )
}
