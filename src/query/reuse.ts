import { isPlain, mapValues, type Plain } from '../support/plain'

/** Deeper than any answer but one with a cycle. */
const MAX_DEPTH = 200

/** An answer in which each part that equals the old value's, as plain JSON, is the old object. It changes neither. */
export function reuseUnchanged(old: unknown, answer: unknown): unknown {
  let isTooDeep = false
  const merge = (before: unknown, now: unknown, depth: number): unknown => {
    const isList = Array.isArray(before) && Array.isArray(now)
    if (before === now || !(isList || (isPlain(before) && isPlain(now))) || (isTooDeep ||= depth > MAX_DEPTH))
      return now
    let isSame = Object.keys(before).length === Object.keys(now).length
    let hasOldPart = false
    const mergePart = (part: unknown, name: string | number) => {
      const hadIt = Object.hasOwn(before, name)
      const merged = hadIt ? merge((before as Plain)[name], part, depth + 1) : part
      isSame &&= hadIt && Object.is(merged, (before as Plain)[name])
      hasOldPart ||= !Object.is(merged, part)
      return merged
    }
    const copy = isList ? now.map(mergePart) : mapValues(now as Plain, mergePart)
    return isSame ? before : hasOldPart ? copy : now
  }
  const merged = merge(old, answer, 0)
  return isTooDeep ? answer : merged
}
