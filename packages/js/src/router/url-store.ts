/** Where a router keeps its URL. "The shown entry" is the history entry of the current route. */
export interface UrlStore {
  read(): URL
  /** What `read` will give once an arrival has been undone, or a refused write has gone through. */
  readSettled(): URL
  /** The router's URL for an absolute one, if that belongs to this page. */
  toAppUrl(url: URL): URL | undefined
  /** Tells of each arrival at another entry, and of each link of the app that is clicked. */
  listen(arrive: () => void, follow: (url: URL) => void): () => void
  /** Makes the entry arrived at the shown one, and gives it the URL of a redirect. */
  acceptArrival(redirect?: URL): void
  /** Adds an entry after the shown one, or replaces it. */
  write(url: URL, replace: boolean): void
  /** Returns to the shown entry, if an arrival has led away from it. */
  undoArrival(): void
}
