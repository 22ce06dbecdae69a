/** Reads and operates mounted markup. Each action resolves once Vue has rendered. */
export function viewOf(container, rendered) {
  const find = (selector) => container.querySelector(selector)
  return {
    find,
    async text() {
      await rendered()
      return container.textContent.trim()
    },
    click(selector = 'button') {
      find(selector).click()
      return rendered()
    },
    type(text) {
      find('input').value = text
      find('input').dispatchEvent(new Event('input', { bubbles: true }))
      return rendered()
    },
  }
}
