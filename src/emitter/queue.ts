/** First in, first out, in constant time on average: `shift` copies a long array each time. */
export class Queue<T> {
  _incoming: T[] = []
  /** Oldest last. */
  _outgoing: T[] = []

  _size(): number {
    return this._incoming.length + this._outgoing.length
  }

  _add(item: T): void {
    this._incoming.push(item)
  }

  /** The queue must not be empty. */
  _take(): T {
    if (!this._outgoing.length) this._outgoing = this._incoming.splice(0).reverse()
    return this._outgoing.pop()!
  }
}
