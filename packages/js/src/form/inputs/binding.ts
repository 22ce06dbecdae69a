import { isSame } from '../errors'
import type { Field } from '../types'
import { valueOf, type Input } from './element-value'

/** Keeps one element and one field alike. Only the element refers to it, so it lasts as long as that does. */
export class Binding {
  /** Set by {@link connect}. */
  owner?: object
  field!: Field<unknown>
  /** The last value that told the field's type. An emptied number is null, and must become a number again. */
  private sample: unknown
  private lastOfField: unknown
  private lastOfElement: unknown
  /** Set if the element may differ from the field, though the field has not changed. */
  private mayDiffer = true
  private isInvalid?: boolean
  private isComposing = false

  constructor(readonly element: Input) {
    const on = (type: string, listener: () => void): void => element.addEventListener(type, listener)
    on('input', () => this.take())
    on('change', () => this.take())
    on('compositionstart', () => (this.isComposing = true))
    on('compositionend', () => {
      this.isComposing = false
      this.take()
    })
    // An element also loses the focus when it is removed, by when its path may mean another item.
    on('focusout', () => Promise.resolve().then(() => element.isConnected && this.field.touch()))
    // A select loses its value when the options change, as when they are loaded later.
    if (element.options && typeof MutationObserver === 'function') {
      const changes = { subtree: true, childList: true, attributeFilter: ['value'] }
      new MutationObserver(() => this.recheck()).observe(element, changes)
    }
  }

  connect(owner: object, field: Field<unknown>): void {
    if (field !== this.field) this.sample = undefined
    this.owner = owner
    this.field = field
    // The render may have changed the element's type or, in a radio, its value.
    this.mayDiffer = true
  }

  /** Writes to the element only if it means another value, so that the caret and a half-typed number are left alone. */
  show(): void {
    const { element, field } = this
    const isInvalid = field.error.get() !== undefined
    if (isInvalid !== this.isInvalid) element.setAttribute('aria-invalid', `${(this.isInvalid = isInvalid)}`)

    const value = field.value.get()
    if (this.isComposing || (!this.mayDiffer && Object.is(value, this.lastOfField))) return
    if (value != null && !(this.sample && isSame(value, []))) this.sample = value
    const { read, write } = valueOf(element, this.sample)
    if (!isSame(read(value), value)) write(value)
    this.mayDiffer = false
    this.lastOfField = value
    this.lastOfElement = read(value)
  }

  private recheck(): void {
    this.mayDiffer = true
    this.show()
  }

  private take(): void {
    const { value } = this.field
    const typed = valueOf(this.element, this.sample).read(value.get())
    // A `change` repeats the last `input`, and may come as the element is removed.
    const isRepeat = isSame(typed, this.lastOfElement)
    this.lastOfElement = typed
    if (!isRepeat) value.set(typed)
    // The app may have corrected the value.
    this.recheck()
  }
}
