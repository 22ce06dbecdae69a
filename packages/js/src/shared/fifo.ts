interface Link<T> {
  item: T
  next?: Link<T>
}

/** First in, first out. An array's `shift` takes time in proportion to its length. */
export class Fifo<T> {
  first?: Link<T>
  private last?: Link<T>

  push(item: T): void {
    const link = { item, next: undefined }
    this.last = this.last ? (this.last.next = link) : (this.first = link)
  }

  take(): T | undefined {
    const { first } = this
    this.first = first?.next
    if (!this.first) this.last = undefined
    return first?.item
  }
}
