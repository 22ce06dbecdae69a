// All that is read from Angular's private fields. Tested with Angular 21.

interface AngularClass {
  /** `destroyHooks` holds pairs: a slot of a view, and what to call on it when the view is destroyed. */
  ɵcmp?: { tView?: { destroyHooks?: unknown[] } }
  ɵpipe?: object
}

const PARENT_VIEW = 3
const COMPONENT = 8
const LAST_CALLBACKS = 21

/**
 * Has `destroyed` called for each instance of a component class, after its `ngOnDestroy`. Returns whether that is
 * possible, which it is not for directives, pipes and services.
 */
export function onComponentDestroy(type: object, destroyed: (host: object) => void): boolean {
  const template = (type as AngularClass).ɵcmp?.tView
  const hosts: object[] = []
  // The component's own view goes first. Its `ngOnDestroy` runs with the parent view.
  if (template) {
    ;(template.destroyHooks ||= []).push(
      COMPONENT,
      function (this: object) {
        hosts.push(this)
      },
      PARENT_VIEW,
      function (this: unknown[][]) {
        ;(this[LAST_CALLBACKS] ||= []).push(destroyed.bind(null, hosts.pop()!))
      },
    )
  }
  return !!template
}

export function isPipe(type: object): boolean {
  return 'ɵpipe' in type
}

/** Angular marks a directive as soon as it is constructed, and then takes the hook from its prototype. */
export function isPastConstructor(host: object): boolean {
  return '__ngContext__' in host
}
