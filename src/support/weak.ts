export interface Weak<T> {
  deref(): T | undefined
}

/** Where the host has no `WeakRef`, as in older Hermes, the object is simply kept. */
export const weak = <T extends object>(target: T): Weak<T> =>
  globalThis.WeakRef ? new WeakRef(target) : { deref: () => target }

export type Timer = ReturnType<typeof setTimeout>

/** A timer that does not keep a Node process running. */
export function backgroundTimer(action: () => void, ms: number): Timer {
  const timer = setTimeout(action, ms)
  ;(timer as { unref?(): void }).unref?.()
  return timer
}

/** A timer that only tidies up: it keeps neither a Node process running, nor its target in memory. */
export function tidyLater<T extends object>(target: T, ms: number, tidy: (target: T) => void): Timer {
  const held = weak(target)
  return backgroundTimer(() => {
    const alive = held.deref()
    if (alive) tidy(alive)
  }, ms)
}

/** A map that does not keep its values in memory. */
export class WeakValues<Key, Value extends object> {
  readonly _held = new Map<Key, Weak<Value>>()
  /** The size at which the keys of collected values are next cleared out. */
  _limit = 0

  _get(key: Key): Value | undefined {
    return this._held.get(key)?.deref()
  }

  _values(): Value[] {
    return [...this._held.values()].flatMap(each => each.deref() ?? [])
  }

  _set(key: Key, value: Value): void {
    const held = this._held
    if (held.set(key, weak(value)).size < this._limit) return
    for (const [each, ref] of held) if (!ref.deref()) held.delete(each)
    this._limit = 2 * held.size
  }
}
