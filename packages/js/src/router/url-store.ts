/** Where a router keeps its URL. "The shown entry" is the history entry of the current route. */
export interface UrlStore {
  read(): URL
  /** The router's URL for an absolute one, if that belongs to this page. */
  toAppUrl(url: URL): URL | undefined
  /** Tells of each arrival at another entry. `follow` answers whether it has taken a link over. */
  listen(arrive: () => void, follow: (url: URL) => boolean): () => void
  /** Makes the entry arrived at the shown one, and gives it the URL of a redirect. */
  acceptArrival(redirect?: URL): void
  /** Adds an entry after the shown one, or replaces it. */
  write(url: URL, replace: boolean): void
  /** Returns to the shown entry, if an arrival has led away from it. */
  undoArrival(): void
}
