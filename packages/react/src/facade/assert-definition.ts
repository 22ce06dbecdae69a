export function assertDefinition(definition: unknown, caller: string): void {
  if (typeof (definition as { create?: unknown } | undefined)?.create !== 'function') {
    throw new TypeError(`${caller} needs a definition: what defineFacade() returns, not an instance of it.`)
  }
}
