// What a value is made of, found without running any of its getters.
import { Source } from '../../../kernel/delivery/shapes'
import { tagOf } from '../../../support/plain'
import { brief } from '../brief'

/** A property, an item or a member of a map or set. */
export interface Part {
  /** Tells it from its siblings, also in another version of the value. */
  readonly key: unknown
  readonly name: string
  readonly value: unknown
}

/** Stands for the value of a property that has a getter. */
export const GETTER = /* @__PURE__ */ Symbol('getter')

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)

/** An emitter is shown whole, and never by its insides. */
export const canOpen = (value: unknown): value is object =>
  typeof value === 'object' && !!value && !(value instanceof Source)

function ownParts(value: object): Part[] {
  if (isList(value)) return Array.from(value, (item, key) => ({ key, name: String(key), value: item }))
  if (tagOf(value) === 'Map')
    return Array.from(value as Map<unknown, unknown>, ([key, value]) => ({ key, name: brief(key), value }))
  if (tagOf(value) === 'Set')
    return Array.from(value as Set<unknown>, (key, at) => ({ key, name: String(at), value: key }))
  return Reflect.ownKeys(value).map(key => {
    const property = Object.getOwnPropertyDescriptor(value, key)!
    return { key, name: String(key), value: 'value' in property ? property.value : GETTER }
  })
}

export function partsOf(value: unknown): Part[] {
  try {
    return canOpen(value) ? ownParts(value) : []
  } catch {
    // A revoked proxy.
    return []
  }
}

export const textOf = (value: unknown): string => (value === GETTER ? 'getter' : brief(value))
