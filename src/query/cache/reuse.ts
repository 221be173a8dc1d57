import { isPlain, type Plain } from '../../support/plain'

/** Deeper than any answer but one with a cycle. */
const MAX_DEPTH = 200

/** Every array's prototype is an array, in any realm, and that of a subclass is not. */
const isPlainArray = (value: unknown): value is unknown[] =>
  Array.isArray(value) && Array.isArray(Object.getPrototypeOf(value))

/** The own keys of an array or plain object, unless a copy could not stand for it, as with a getter. */
function dataKeysOf(value: object): PropertyKey[] | undefined {
  const keys = Reflect.ownKeys(value)
  const isData = (key: PropertyKey) => {
    const property = Object.getOwnPropertyDescriptor(value, key)!
    return 'value' in property && (property.enumerable || (key === 'length' && Array.isArray(value)))
  }
  return keys.every(isData) ? keys : undefined
}

const idOf = (row: unknown): unknown =>
  isPlain(row) ? Object.getOwnPropertyDescriptor(row, 'id')?.value : undefined

/** Returns what finds the old counterpart of a part: in an array the row with its `id`, or else what is in its place. */
function finderIn(before: Plain): (key: PropertyKey, part: unknown) => unknown {
  let rows: Map<unknown, unknown> | undefined
  return (key, part) => {
    const inPlace = Object.hasOwn(before, key) ? before[key] : undefined
    const id = Array.isArray(before) ? idOf(part) : undefined
    if (id === undefined || id === idOf(inPlace)) return inPlace
    rows ??= new Map(Object.values(before).map(row => [idOf(row), row]))
    return rows.get(id) ?? inPlace
  }
}

/** A copy of `now` with other parts. It defines them, so a key `__proto__` is one like any other. */
function withParts(now: Plain, keys: PropertyKey[], parts: unknown[]): unknown {
  const copy: Plain = Array.isArray(now) ? [] : Object.create(Object.getPrototypeOf(now))
  keys.forEach((key, index) => {
    if (key !== '__proto__') copy[key] = parts[index]
    else
      Object.defineProperty(copy, key, {
        value: parts[index],
        writable: true,
        enumerable: true,
        configurable: true,
      })
  })
  return copy
}

/**
 * Returns a value with exactly the content of `answer`, in which each array and plain object that has not changed
 * is the one from `old`. It changes neither argument.
 */
export function reuseUnchanged(old: unknown, answer: unknown): unknown {
  /** By the part of the answer, so that a part which is shared is merged once. */
  const merged = new Map<unknown, unknown>()

  function merge(before: unknown, now: unknown, depth: number): unknown {
    if (before === now || typeof now !== 'object') return now
    const areAlike = isPlainArray(now)
      ? isPlainArray(before)
      : isPlain(now) && isPlain(before) && !Object.getPrototypeOf(now) === !Object.getPrototypeOf(before)
    if (!areAlike) return now
    if (depth > MAX_DEPTH) throw new RangeError()
    if (!merged.has(now)) merged.set(now, mergeParts(before as Plain, now as Plain, depth))
    return merged.get(now)
  }

  function mergeParts(before: Plain, now: Plain, depth: number): unknown {
    const [oldKeys, keys] = [dataKeysOf(before), dataKeysOf(now)]
    if (!oldKeys || !keys) return now
    const find = finderIn(before)
    const parts = keys.map(key => merge(find(key, now[key]), now[key], depth + 1))
    const hasParts = (value: Plain) => keys.every((key, index) => Object.is(value[key], parts[index]))
    const hasSameKeys = oldKeys.length === keys.length && keys.every((key, index) => key === oldKeys[index])
    return hasSameKeys && hasParts(before) ? before : hasParts(now) ? now : withParts(now, keys, parts)
  }

  try {
    return merge(old, answer, 0)
  } catch {
    // The answer has a cycle, or a proxy that throws. Reuse only saves renders, so it can be left out.
    return answer
  }
}
