import { tagOf } from '../../support/plain'

const BY_ENTRIES = /^(Map|Set|\w+Array)$/

/** Compares by content, at any depth. Errors are equal by name, message and own fields. Key order does not count. */
export function isEqual(a: unknown, b: unknown, open: [unknown, unknown][] = []): boolean {
  if (Object.is(a, b)) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || tagOf(a) !== tagOf(b)) return false
  if (open.some(pair => pair[0] === a && pair[1] === b)) return true
  const same = (x: unknown, y: unknown) => isEqual(x, y, [...open, [a, b]])
  const tag = tagOf(a)
  if (tag === 'Date') return Object.is(Number(a), Number(b))
  if (BY_ENTRIES.test(tag)) {
    const [items, others] = [[...(a as Set<unknown>)], [...(b as Set<unknown>)]]
    if (items.length !== others.length || tag.endsWith('Array')) return same(items, others)
    return items.every(item => {
      const at = others.findIndex(other => same(item, other))
      return at >= 0 && others.splice(at, 1)
    })
  }
  // Any other kind of object shows its content in its text, if at all.
  if (tag !== 'Object' && tag !== 'Array' && (String(a) !== String(b) || String(a).startsWith('[object')))
    return false
  if (tag === 'Array' && (a as unknown[]).length !== (b as unknown[]).length) return false
  const keys = Object.keys(a) as (keyof typeof a)[]
  return (
    keys.length === Object.keys(b).length && keys.every(key => Object.hasOwn(b, key) && same(a[key], b[key]))
  )
}
