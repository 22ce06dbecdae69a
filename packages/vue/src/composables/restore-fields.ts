// Vue writes to a checkbox, radio button or child component only when the bound value has changed. After a refused
// write it has not, though the user has changed the field.
import {
  isVNode,
  toRaw,
  vModelCheckbox,
  vModelDynamic,
  vModelRadio,
  vModelSelect,
  vModelText,
  type ComponentInternalInstance,
  type DirectiveBinding,
  type VNode,
} from 'vue'

type Field = VNode<HTMLInputElement> & { el: HTMLInputElement }

function modelBindingOf({ dirs }: VNode): DirectiveBinding | undefined {
  const directives: unknown[] = [vModelText, vModelCheckbox, vModelRadio, vModelSelect, vModelDynamic]
  return dirs?.find(({ dir }) => directives.includes(dir))
}

/** Whether an element or component has a `v-model` that holds `value`. */
function hasModel(vnode: VNode, value: unknown): boolean {
  const binding = modelBindingOf(vnode)
  if (binding) return Object.is(toRaw(binding.value), value)
  const props = { ...vnode.props, ...vnode.component?.props }
  return Object.keys(props).some(
    (name) => `onUpdate:${name}` in props && Object.is(toRaw(props[name]), value),
  )
}

function childrenOf({ component, suspense, children }: VNode): VNode[] {
  return [component?.subTree || suspense?.activeBranch || children].flat().filter(isVNode)
}

/** The fields with a `v-model` of `value`, and those inside a component with one. */
function fieldsOf(vnode: VNode, value: unknown, isInsideModel = false): Field[] {
  const isBound = isInsideModel || hasModel(vnode, value)
  const isField = modelBindingOf(vnode) || /^(input|select|textarea)$/.test(vnode.el?.localName)
  if (typeof vnode.type === 'string' && isField) return isBound && vnode.el ? [vnode as Field] : []
  return childrenOf(vnode).flatMap((child) => fieldsOf(child, value, isBound))
}

function restore(field: Field): void {
  const { el, props } = field
  const binding = modelBindingOf(field)
  if (binding) {
    // A select's update hook may trust what the user has just chosen.
    const hook = binding.dir[el.localName === 'select' ? 'mounted' : 'beforeUpdate']
    hook?.(el, { ...binding, oldValue: {} }, field, field as never)
  } else if (/^(checkbox|radio)$/.test(el.type)) {
    if (props && 'checked' in props) el.checked = props.checked === '' || !!props.checked
  } else if (props && 'value' in props && el.value !== String(props.value ?? '')) {
    el.value = props.value ?? ''
  }
}

/** Makes the edited field, if it is bound to `value` in a component or below, show what was last rendered. */
export function restoreFields(
  component: ComponentInternalInstance,
  value: unknown,
  isEdited: (element: HTMLInputElement) => boolean,
): void {
  if (!component.isMounted || component.isUnmounted) return
  const isRadio = ({ el }: Field): boolean => el.type === 'radio'
  const fields = fieldsOf(component.subTree, value).filter(({ el }) => isEdited(el))
  fields.forEach(restore)
  // The browser has unchecked another button of the group, which any component may have rendered.
  const groups = fields.filter(isRadio).map(({ el }) => el.name)
  if (!groups.length) return
  fieldsOf(component.root.subTree, value)
    .filter((field) => isRadio(field) && groups.includes(field.el.name))
    .forEach(restore)
}

/** Call during a write. Tells the field whose event caused it; the window is told of no event in a shadow root. */
export function noteEditedField(): (element: HTMLInputElement) => boolean {
  const target = globalThis.event?.target
  return (element) => element === target || 'host' in element.getRootNode()
}

export function isBeingTypedIn(element: HTMLInputElement): boolean {
  return !/^(checkbox|radio|select)/.test(element.type) && element.matches(':focus')
}
