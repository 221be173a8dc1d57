import { isPlain } from '../support/plain'

/**
 * Tells whether two arrays, or two plain objects, hold the same values by `Object.is`. Everything else
 * is compared by `Object.is` itself.
 *
 * @example
 * const numbers = statefulStream([1, 2])
 * subscribe(derive([numbers], all => all.filter(n => n % 2), shallowEqual), console.log) // logs [1]
 * publish(numbers, [1, 4])
 */
export function shallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (Array.isArray(a) && Array.isArray(b)) {
    // `findIndex` visits holes, which `every` skips.
    return a.length === b.length && a.findIndex((item, index) => !Object.is(item, b[index])) < 0
  }
  if (!isPlain(a) || !isPlain(b)) return false
  const keys = Reflect.ownKeys(a)
  return (
    keys.length === Reflect.ownKeys(b).length &&
    keys.every(key => Object.hasOwn(b, key) && Object.is(a[key], b[key]))
  )
}
