interface Entry<V> {
  key: string
  value: V
  older: Entry<V>
  newer: Entry<V>
}

/**
 * A map that drops its least recently used entry when it is over its limit. The order is a ring of its own, since
 * a Map finds its first key only by passing every key deleted before it.
 */
export class RecentMap<V> {
  private entries = new Map<string, Entry<V>>()
  /** Stands between the newest entry and the oldest. */
  private seam = {} as Entry<V>

  constructor(private limit: number) {
    this.clear()
  }

  get(key: string): V | undefined {
    const entry = this.entries.get(key)
    if (entry) this.makeNewest(entry)
    return entry?.value
  }

  set(key: string, value: V): void {
    const entry = this.entries.get(key) ?? ({ key } as Entry<V>)
    entry.value = value
    this.entries.set(key, entry)
    this.makeNewest(entry)
    if (this.entries.size > this.limit) this.delete(this.seam.newer.key)
  }

  delete(key: string): void {
    unlink(this.entries.get(key))
    this.entries.delete(key)
  }

  clear(): void {
    this.entries.clear()
    this.seam.older = this.seam.newer = this.seam
  }

  private makeNewest(entry: Entry<V>): void {
    unlink(entry)
    entry.older = this.seam.older
    entry.newer = this.seam
    entry.older.newer = this.seam.older = entry
  }
}

function unlink<V>(entry?: Entry<V>): void {
  if (!entry?.older) return
  entry.older.newer = entry.newer
  entry.newer.older = entry.older
}
