// How each kind of element holds a value.
import { isObject, tagOf } from '../../shared/objects'

/** An input, textarea, select or custom element. */
export interface Input extends HTMLElement {
  value: unknown
  type?: string
  checked?: boolean
  options?: Iterable<HTMLOptionElement>
  valueAsDate?: Date | null
  selectionEnd?: number | null
  setSelectionRange?(start: number, end: number): void
}

export interface ElementValue {
  /** The field's value according to the element. A checkbox of a group changes only its own part of `current`. */
  read(current: unknown): unknown
  write(value: unknown): void
}

export const hasFocus = (element: Input): boolean =>
  element.contains((element.getRootNode() as Document).activeElement)

/** Keeps the caret as far from the end as it was, which is right for an undo, and for an app that corrects what is typed. */
function writeText(element: Input, text: string): void {
  const { value, selectionEnd } = element
  if (value === text) return
  element.value = text
  if (selectionEnd == null || !hasFocus(element)) return
  const caret = Math.max(0, selectionEnd + text.length - (value as string).length)
  element.setSelectionRange!(caret, caret)
}

/** `sample` is a value that the field holds or has held. It tells what the element's text stands for. */
export function valueOf(element: Input, sample: unknown): ElementValue {
  const { type, value: own } = element
  const isList = Array.isArray(sample)
  const kind = typeof (isList ? sample[0] : sample)
  const parse = (text: unknown): unknown => {
    if (typeof text !== 'string') return text
    if (type === 'number' || type === 'range' || kind === 'number') return text.trim() ? +text : null
    return kind === 'boolean' ? (text ? text === 'true' : null) : text
  }
  const listOf = (value: unknown): unknown[] => (value || []) as unknown[]
  const includes = (list: unknown, text: unknown): boolean => listOf(list).some((item) => `${item}` === text)

  if (type === 'radio') {
    return {
      read: (current) => (element.checked ? parse(own) : `${current}` === own ? undefined : current),
      write: (value) => (element.checked = `${value}` === own),
    }
  }
  if (type === 'checkbox' && isList) {
    return {
      read(current) {
        if (element.checked === includes(current, own)) return current
        return element.checked
          ? [...listOf(current), parse(own)]
          : listOf(current).filter((item) => `${item}` !== own)
      },
      write: (value) => (element.checked = includes(value, own)),
    }
  }
  if (type === 'checkbox' || (kind === 'boolean' && 'checked' in element)) {
    return { read: () => element.checked, write: (value) => (element.checked = !!value) }
  }
  if (type === 'select-multiple') {
    const options = [...element.options!]
    return {
      read: () => options.filter(({ selected }) => selected).map(({ value }) => parse(value)),
      write: (value) => options.forEach((option) => (option.selected = includes(value, option.value))),
    }
  }
  if (type === 'date' && tagOf(sample) === 'Date') {
    return {
      read: () => element.valueAsDate,
      write: (value) => (element.valueAsDate = (value as Date) || null),
    }
  }
  return {
    read: () => parse(element.value),
    write: (value) =>
      typeof own === 'string' && !isObject(value)
        ? writeText(element, value == null || Number.isNaN(value) ? '' : `${value}`)
        : (element.value = value),
  }
}
