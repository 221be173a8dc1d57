import { expose } from '../../emitter/expose'
import type { StatefulStream } from '../../emitter/types'
import { reject, toStateful } from '../../kernel/delivery/checks'
import { toStream, type Writable } from '../../kernel/delivery/streamHub'
import { Cache, type Project } from './formula'
import { Part } from './part'

type Parent = Record<PropertyKey, unknown> | null | undefined

/** What every object inherits, such as `constructor`, is no part of the state. */
const readerOf = (key: PropertyKey): ((parent: Parent) => unknown) =>
  key in Object.prototype
    ? parent => (Object.hasOwn(Object(parent), key) ? parent![key] : undefined)
    : parent => parent?.[key]

/** Defines the property, and does not assign it: an assignment to `__proto__` would change the prototype. */
function withPart(parent: Parent, key: PropertyKey, value: unknown): object {
  if (typeof parent !== 'object' || !parent)
    return reject('focus', 'an object or an array to write into', parent)
  if (Object.getPrototypeOf(parent) === Object.prototype) return { ...parent, [key]: value }
  const copy: object = Array.isArray(parent)
    ? parent.slice()
    : Object.setPrototypeOf({ ...parent }, Object.getPrototypeOf(parent))
  const isLength = key === 'length' && Array.isArray(copy)
  return Object.defineProperty(
    copy,
    key,
    isLength ? { value } : { value, writable: true, enumerable: true, configurable: true },
  )
}

/** The plain objects that writes have made. They have no getter or hidden property, so a copy changes no other part. */
const plainCopies = /* @__PURE__ */ new WeakSet<object>()

/** The write that is being delivered, if it is known to change one property alone. */
let writing: { readonly _before: unknown; readonly _after: unknown; readonly _key: PropertyKey } | undefined

export class Focus extends Part {
  /** The key as an object stores it, since 0 and '0' are the same property. */
  readonly _propertyKey: PropertyKey

  constructor(
    parent: Writable,
    readonly _part: PropertyKey,
  ) {
    super(parent, parent, readerOf(_part) as Project)
    this._propertyKey = typeof _part === 'number' ? String(_part) : _part
  }

  /**
   * After a write to another part, this one is known to be as it was, and its function does not run. Its job is
   * still queued: a subscriber may write to it next, and the place in the queue decides which values it then sends.
   */
  override _receive(): void {
    super._receive()
    const read = this._reads!
    const isUntouched =
      writing !== undefined && read._outcome === writing._before && this._propertyKey !== writing._key
    if (!isUntouched || this._parent._value !== writing!._after || this._cache <= Cache.Filling) return
    read._outcome = writing!._after
    if (this._owner === undefined && this._parent === this._whole && this._cache === Cache.Unsure)
      this._cache = Cache.Current
  }

  _write(value: unknown): void {
    if (this._ownEnding) return
    const [before, outer] = [this._parent._read() as Parent, writing]
    const after = withPart(before, this._part, value)
    if (Object.getPrototypeOf(after) === Object.prototype) plainCopies.add(after)
    writing = plainCopies.has(before!)
      ? { _before: before, _after: after, _key: this._propertyKey }
      : undefined
    try {
      this._parent._write(after)
    } finally {
      writing = outer
    }
  }
}

/**
 * Makes a stateful stream of one property or index of another. Publishing to it copies the parent with
 * that part replaced, and its subscribers hear only of changes to that part. An index is a place, and
 * not an item: for a list that is reordered or shortened, prefer `keyed`.
 *
 * @example
 * const form = statefulStream({ name: '', tags: ['new'] })
 * const firstTag = focus(focus(form, 'tags'), 0)
 * subscribe(firstTag, console.log) // logs new
 * publish(focus(form, 'name'), 'draft')
 * publish(firstTag, 'urgent') // logs urgent
 * console.log(getValue(form)) // logs {"name":"draft","tags":["urgent"]}
 */
export function focus<T extends object, Key extends keyof T>(
  state: StatefulStream<T>,
  key: Key,
): StatefulStream<T[Key]> {
  const parent = toStream('focus', state)
  toStateful('focus', parent)
  if (!['string', 'number', 'symbol'].includes(typeof key))
    reject('focus', 'a property name or an index', key)
  return expose(new Focus(parent, key))
}
