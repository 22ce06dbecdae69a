import type { ReadOnlyState } from '@rx-facade/js'
import { isSame } from '../errors'
import type { Field } from '../types'
import { observeChoices } from './choices'
import { hasFocus, valueOf, type Input } from './element-value'

/** What the bindings of one form share. */
export interface Owner {
  /** By key, the last value that told its type. An emptied number is null, and must become a number again. */
  samples: Map<string, unknown>
  /** Compares each element of a field with its value. */
  recheck(field: Field<unknown>): void
}

/** Keeps one element and one field alike. Only the element refers to it, so it lasts as long as that does. */
export class Binding {
  /** Set by {@link connect}. */
  owner!: Owner
  field!: Field<unknown>
  /** Set if the element had the focus when the form was reset, and has not been edited since. */
  ignoresBlur = false
  private key!: ReadOnlyState<string>
  /** The key of what the element shows. The field's key differs once another item has taken its index. */
  private shownKey?: string
  private lastOfField: unknown
  private lastOfElement: unknown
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
    on('focusout', () =>
      Promise.resolve().then(() => {
        if (element.isConnected && !this.ignoresBlur) this.field.touch()
        this.ignoresBlur = false
      }),
    )
    observeChoices(element, () => this.show(true))
  }

  /** Vue calls this in every render, which may come between an edit and its event. So it must not undo an edit. */
  connect(owner: Owner, field: Field<unknown>, key: ReadOnlyState<string>): void {
    if (field !== this.field && key.get() !== this.shownKey) this.shownKey = undefined
    this.owner = owner
    this.field = field
    this.key = key
  }

  /**
   * Writes to the element only if it means another value, so that the caret and a half-typed number are left alone.
   * Pass `mayDiffer` if the element may be out of date though the field has not changed.
   */
  show(mayDiffer?: boolean): void {
    const { element, field, shownKey } = this
    const key = this.key.get()
    if (key !== shownKey) {
      if (shownKey && hasFocus(element)) return this.awaitRender()
      this.shownKey = key
      mayDiffer = true
    }

    const isInvalid = field.error.get() !== undefined
    if (isInvalid !== this.isInvalid) element.setAttribute('aria-invalid', `${(this.isInvalid = isInvalid)}`)

    const value = field.value.get()
    if (this.isComposing || (!mayDiffer && Object.is(value, this.lastOfField))) return
    const { samples } = this.owner
    if (value != null && !(samples.has(key) && isSame(value, []))) samples.set(key, value)
    const { read, write } = valueOf(element, samples.get(key))
    if (!isSame(read(value), value)) write(value)
    this.lastOfField = value
    this.lastOfElement = read(value)
  }

  /**
   * The row that is typed in has moved or gone, and the view has yet to render that, which takes Stencil a frame.
   * Until then the field is another row's, so nothing passes either way.
   */
  private awaitRender(): void {
    const { element, field } = this
    const resume = (): void => {
      // A view that has left the element with its field has no keyed rows.
      if (field === this.field) this.shownKey = this.key.get()
      if (element.isConnected && isSame(this.field.value.get(), this.lastOfElement)) this.take()
      else this.show(true)
    }
    requestAnimationFrame(() => setTimeout(resume))
  }

  private take(): void {
    const { owner, field } = this
    const key = this.key.get()
    if (key !== this.shownKey) return this.show()
    const typed = valueOf(this.element, owner.samples.get(key)).read(field.value.get())
    // A `change` repeats the last `input`, and may come as the element is removed.
    const isRepeat = isSame(typed, this.lastOfElement)
    this.lastOfElement = typed
    if (!isRepeat) {
      this.ignoresBlur = false
      field.value.set(typed)
    }
    // The app may have corrected the value, or refused a radio that has unchecked another.
    owner.recheck(field)
  }
}
