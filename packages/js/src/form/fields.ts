import { createState, derive, type ReadOnlyState, type State } from '@rx-facade/js'
import { isSame } from './errors'
import { FORM_KEY, keyPart, valueAt, type Step } from './keys'
import type { Status } from './status'
import type { Field } from './types'

interface FormParts {
  state: State<unknown>
  status: State<Status>
  /** The errors that may be shown, by key. */
  messages: ReadOnlyState<ReadonlyMap<string, string>>
  bind(element: object, field: Field<unknown>, key: ReadOnlyState<string>): void
}

/** A field, or the form itself. Its children are made when they are first asked for. */
interface Node {
  value: State<unknown>
  key: ReadOnlyState<string>
  children: Map<string, Node>
  field?: Field<unknown>
}

const nest = (parent: State<unknown>, step: Step): State<unknown> => parent.nest(step as never) as never

/** Gives a view's writes a label, where the caller gives none. */
function labelWrites(value: State<unknown>, name: string): State<unknown> {
  const { set, update } = value
  // The library gives these two labels a meaning of their own.
  const own = /^(reset|restore)$/.test(name) ? `field ${name}` : name
  const orOwn = (label: unknown): string => (typeof label === 'string' ? label : own)
  return Object.assign(value, {
    set: (next: unknown, label?: string) => set(next, orOwn(label)),
    update: (patch: never, label?: string) => update(patch, orOwn(label)),
  })
}

export function createFields({ state, status, messages, bind }: FormParts): {
  field(...path: Step[]): Field<unknown>
  isField(step: Step): boolean
} {
  const root: Node = { value: state, key: createState(FORM_KEY), children: new Map() }
  const touched = status.select('touched')
  const baseline = status.select('baseline')

  function childOf({ value, key, children }: Node, step: Step): Node {
    if (typeof step !== 'string' && typeof step !== 'number') {
      throw new TypeError(
        `field() needs keys and indexes, such as field('lines', 0), but got ${typeof step}.`,
      )
    }
    if (!children.has(`${step}`)) {
      children.set(`${step}`, {
        value: nest(value, step),
        // Only an index can come to mean another item, so the other keys need not follow the values.
        key: isNaN(+step)
          ? key.select((start) => start + keyPart(undefined, step))
          : derive([key, value], (start, parent) => start + keyPart(parent, step)),
        children: new Map(),
      })
    }
    return children.get(`${step}`)!
  }

  function createField({ value, key }: Node, name: string): Field<unknown> {
    const cleanValue = derive([baseline, key], valueAt)
    const field: Field<unknown> = {
      name,
      value: labelWrites(value, name),
      error: derive([messages, key], (all, own) => all.get(own)),
      isTouched: derive([touched, key], (all, own) => all.has(own)),
      isDirty: derive([value, cleanValue], (now, clean) => !isSame(now, clean)),
      touch() {
        if (!field.isTouched.get()) status.update({ touched: new Set(touched.get()).add(key.get()) })
      },
      // Without an element a ref does not say which one has gone, and radios share theirs.
      ref(element) {
        if (element) bind(element, field, key)
      },
    }
    return field
  }

  return {
    field(...path) {
      const node = path.slice(1).reduce(childOf, childOf(root, path[0]!))
      return (node.field ||= createField(node, path.join('.')))
    },
    isField: (step) => root.children.has(`${step}`) || step in Object(state.get()),
  }
}
