export type Plain = Record<PropertyKey, unknown>

export function isPlain(value: unknown): value is Plain {
  if (typeof value !== 'object' || !value) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  // By depth, so that an object from another realm counts too.
  return !prototype || !Object.getPrototypeOf(prototype)
}

/** `'Map'`, `'Date'` and so on, in any realm. */
export const tagOf = (value: unknown): string => ({}).toString.call(value).slice(8, -1)

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'

/** It defines the properties, so a key `__proto__` is one like any other. */
export const mapValues = <T, U>(
  record: Record<string, T>,
  change: (value: T, key: string) => U,
): Record<string, U> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]))
