import { Observable } from 'rxjs'

const linesIn = (root: Element): Element[] => [...root.querySelectorAll('.line')]
const controlsIn = (line?: Element): HTMLElement[] => [
  ...(line?.querySelectorAll<HTMLElement>('input, button') ?? []),
]

/** Notes where the user is, and returns a function that finds where the focus belongs once the lines have changed. */
function notePlace(root: Element, target: EventTarget | null): () => HTMLElement | null | undefined {
  const addButton = root.querySelector<HTMLElement>('.add')
  const before = linesIn(root)
  const row = before.findIndex((line) => controlsIn(line).some((control) => control === target))
  const controls = controlsIn(before[row])
  const column = controls.findIndex((control) => control === target)

  return () => {
    const lines = linesIn(root)
    if (target === addButton) return controlsIn(lines.find((line) => !before.includes(line)))[0]
    const control = controls[column]
    if (!control || control.isConnected) return control
    return controlsIn(lines[row] ?? lines.at(-1))[column] ?? addButton
  }
}

/**
 * A browser drops the focus when its element is moved or removed. This keeps it in a line that moves, passes it from a
 * removed line to the nearest one, and puts it into a line that was added.
 */
export function lineFocus(root: Element): Observable<never> {
  return new Observable((subscriber) => {
    let findFocus = notePlace(root, null)
    let haveLinesChanged = false
    const note = ({ target }: Event): void => void (findFocus = notePlace(root, target))
    const observer = new MutationObserver((changes) => {
      haveLinesChanged ||= changes.some(({ target }) => target === root.querySelector('.lines'))
      // Stencil renders the fields of a new line after the line itself.
      if (!haveLinesChanged || !linesIn(root).every((line) => line.querySelector('input'))) return
      haveLinesChanged = false
      findFocus()?.focus()
    })

    observer.observe(root, { childList: true, subtree: true })
    subscriber.add(() => observer.disconnect())
    for (const type of ['click', 'keydown', 'beforeinput']) {
      // Captured, so that the place is noted before a handler changes the lines.
      window.addEventListener(type, note, true)
      subscriber.add(() => window.removeEventListener(type, note, true))
    }
  })
}
