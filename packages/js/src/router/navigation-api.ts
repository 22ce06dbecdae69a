/** The part of the browser's Navigation API that the router uses. */
export interface NavigationApi extends EventTarget {
  currentEntry: { key: string } | null
  entries(): { key: string }[]
  traverseTo(key: string): { committed: Promise<unknown>; finished: Promise<unknown> }
}

export interface NavigateEvent extends Event {
  destination: { url: string; sameDocument: boolean }
  downloadRequest: string | null
  formData: FormData | null
  sourceElement?: Element | null
}

/** Nothing in older browsers, and where the API is switched off, as in a sandbox. */
export function navigationApi(): NavigationApi | undefined {
  const { navigation } = window as { navigation?: NavigationApi }
  return navigation?.currentEntry ? navigation : undefined
}
