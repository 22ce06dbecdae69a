import type { StateHistory } from '@rx-facade/js/history'
import { fromEvent, merge, tap, type Observable } from 'rxjs'

/**
 * Sends Ctrl+Z and Shift+Ctrl+Z (Command on a Mac) to `history`, in place of the browser's undo of one input. A space
 * starts a new step, so that undo goes by the word.
 */
export function undoKeys({ undo, redo, endGroup }: StateHistory): Observable<Event> {
  function takeOver(event: Event, command: () => void): void {
    event.preventDefault()
    command()
  }

  function onKey(event: KeyboardEvent): void {
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey && !event.isComposing
    if (isShortcut && event.key.toLowerCase() === 'z') takeOver(event, event.shiftKey ? redo : undo)
  }

  function onInput(event: InputEvent): void {
    if (event.data?.startsWith(' ')) endGroup()
    // The Edit menu, and a phone's undo gesture, press no key.
    if (event.inputType === 'historyUndo') takeOver(event, undo)
    if (event.inputType === 'historyRedo') takeOver(event, redo)
  }

  return merge(
    fromEvent<KeyboardEvent>(document, 'keydown').pipe(tap(onKey)),
    fromEvent<InputEvent>(document, 'beforeinput').pipe(tap(onInput)),
  )
}
