// All that is read from Angular's private fields. Tested with Angular 21 and 22.

interface AngularClass {
  /** `destroyHooks` holds pairs: a slot of a view, and what to call on it when the view is destroyed. */
  ɵcmp?: { tView?: { destroyHooks?: unknown[] } }
}

const PARENT_VIEW = 3
const COMPONENT = 8
const LAST_CALLBACKS = 21

/** Hands a component from the first of our two hooks to the second. */
const leaving: object[] = []

function noteComponent(this: object): void {
  leaving.push(this)
}

/** Has `destroy` called for each instance of a component class, after its `ngOnDestroy`. */
export function onComponentDestroy(type: object, destroy: (host: object) => void): void {
  const template = (type as AngularClass).ɵcmp?.tView
  if (!template || template.destroyHooks?.includes(noteComponent)) return
  // The component's own view goes first. Its `ngOnDestroy` runs with the parent view.
  ;(template.destroyHooks ||= []).push(COMPONENT, noteComponent, PARENT_VIEW, function (this: unknown[][]) {
    ;(this[LAST_CALLBACKS] ||= []).push(destroy.bind(null, leaving.pop()!))
  })
}

/** Nothing for a class that Angular does not know. */
export function roleOf(type: object): 'component' | 'pipe' | 'directive or service' | undefined {
  if ('ɵcmp' in type) return 'component'
  if ('ɵpipe' in type) return 'pipe'
  if ('ɵfac' in type) return 'directive or service'
}

/** Angular marks a directive as soon as it is constructed, and then takes the hook from its prototype. */
export function isPastConstructor(host: object): boolean {
  return '__ngContext__' in host
}
