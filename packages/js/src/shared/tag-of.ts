/** The built-in kind of a value, such as "Date". Unlike `instanceof`, it holds across realms: iframes, and Jest. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}
