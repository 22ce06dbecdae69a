// Mappers for createEvent, so that a view can pass its events on as they are.

export const textOf = (event: Event) => (event.target as HTMLInputElement).value

export const preventDefault = (event: Event) => event.preventDefault()

/** Empties the input, so that choosing the same file again is a change too. */
export function takeFile(event: Event) {
  const input = event.target as HTMLInputElement
  const file = input.files?.[0]
  input.value = ''
  return file
}
