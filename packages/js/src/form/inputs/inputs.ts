import { handleError, type ReadOnlyState } from '@rx-facade/js'
import { valueAt } from '../keys'
import type { Field } from '../types'
import { Binding, type Owner } from './binding'
import { hasFocus, type Input } from './element-value'
import { focusFirst } from './focus'

/** An element has one binding, which moves on when a render gives it another field. */
const bindingOf = /* @__PURE__ */ new WeakMap<object, Binding>()

export interface Inputs {
  bind(element: object, field: Field<unknown>, key: ReadOnlyState<string>): void
  /** Brings every element up to date. */
  show(): void
  focusFirstInvalid(): void
  /** After a reset, leaving the input that still has the focus must not show an error on a blank form. */
  ignoreNextBlur(): void
  /** Drops what is remembered about rows that are not among `values`. */
  prune(values: unknown): void
}

/** The elements that are bound to one form. They are held weakly, as not every framework tells a ref of their end. */
export function createInputs(): Inputs {
  const references = new Set<WeakRef<Binding>>()
  const owner: Owner = {
    samples: new Map(),
    recheck: (field) => list().forEach((binding) => binding.field === field && binding.show(true)),
  }
  let isShowDue = false

  function list(): Binding[] {
    const bindings: Binding[] = []
    for (const reference of references) {
      const binding = reference.deref()
      if (binding && binding.owner === owner) bindings.push(binding)
      else references.delete(reference)
    }
    return bindings
  }

  function show(): void {
    isShowDue = false
    for (const binding of list()) {
      try {
        binding.show()
      } catch (error) {
        handleError(error)
      }
    }
  }

  const listInvalid = (): Input[] =>
    list()
      .filter(({ element, field }) => element.isConnected && field.error.get() !== undefined)
      .map(({ element }) => element)

  return {
    show,

    ignoreNextBlur() {
      for (const binding of list()) binding.ignoresBlur = hasFocus(binding.element)
    },

    prune(values) {
      for (const key of owner.samples.keys())
        if (valueAt(values, key) === undefined) owner.samples.delete(key)
    },

    bind(element, field, key) {
      if (!('addEventListener' in element)) {
        throw new TypeError(
          `The ref of field "${field.name}" needs an element. Pass it on to the input itself.`,
        )
      }
      const binding = bindingOf.get(element) || new Binding(element as Input)
      bindingOf.set(element, binding)
      if (binding.owner !== owner) references.add(new WeakRef(binding))
      binding.connect(owner, field, key)
      // Lit and Stencil call the ref of a new element before they have given it its type, value and options.
      if (binding.element.isConnected) binding.show()
      if (!isShowDue) void Promise.resolve().then(show)
      isShowDue = true
    },

    focusFirstInvalid() {
      const elements = listInvalid()
      // Inputs that were disabled during the submit take the focus only after the next render.
      if (elements.length && !focusFirst(elements)) requestAnimationFrame(() => focusFirst(listInvalid()))
    },
  }
}
