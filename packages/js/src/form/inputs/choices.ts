/** Vue sets an attribute again in every render. */
const isChange = ({ target, attributeName, oldValue }: MutationRecord): boolean =>
  !attributeName || oldValue !== (target as Element).getAttribute(attributeName)

/** Calls back when a select gets other options, as when they are loaded later, or a radio or checkbox another value. */
export function observeChoices(element: Element, callback: () => void): void {
  if (!/^(input|select)$/.test(element.localName) || typeof MutationObserver !== 'function') return
  new MutationObserver((records) => records.some(isChange) && callback()).observe(element, {
    subtree: true,
    childList: true,
    attributeFilter: ['value', 'type'],
    attributeOldValue: true,
  })
}
