interface Link<T> {
  readonly _item: T
  _next: Link<T> | undefined
}

/** First in, first out, in constant time: `shift` copies a long array each time. */
export class Queue<T> {
  _size = 0
  /** Both are set only while it has items. */
  _oldest: Link<T> | undefined = undefined
  _newest: Link<T> | undefined = undefined

  _add(item: T): void {
    const link = { _item: item, _next: undefined }
    if (this._size++ === 0) this._oldest = link
    else this._newest!._next = link
    this._newest = link
  }

  /** The queue must not be empty. */
  _take(): T {
    const link = this._oldest!
    this._oldest = link._next
    if (--this._size === 0) this._newest = undefined
    return link._item
  }
}
