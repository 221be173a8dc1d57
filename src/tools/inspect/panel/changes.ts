import { NOTHING } from '../../../kernel/delivery/shapes'
import { tagOf } from '../../../support/plain'
import { canOpen, isList, type Part, partsOf } from './parts'

/** What was added has `NOTHING` before, and what was removed has it after. */
export interface Change {
  readonly path: readonly string[]
  readonly before: unknown
  readonly after: unknown
}

/** Deeper than this, two objects are one change. So no value can fill the stack. */
const MAX_DEPTH = 50

type Pair = [name: string, before: unknown, after: unknown]

const idOf = ({ value }: Part): unknown => partsOf(value).find(({ key }) => key === 'id')?.value

/** So that one removal does not show as a change to all the items behind it, also where those are fresh copies. */
function pairItems(
  before: Part[],
  after: Part[],
  isEqual: (before: unknown, after: unknown) => boolean,
): Pair[] {
  const byId = (parts: Part[]) => parts.map(part => ({ ...part, key: idOf(part) }))
  const [old, now] = [byId(before), byId(after)]
  const hasIds = (parts: Part[]) => new Set([undefined, ...parts.map(({ key }) => key)]).size > parts.length
  const shared = (parts: Part[], others: Part[], ids = new Set(others.map(({ key }) => key))) =>
    parts.filter(({ key }) => ids.has(key))
  if (hasIds(old) && hasIds(now)) {
    const stayed = shared(now, old)
    // Rows that have moved are compared by place, or else a reordering would show as no change.
    if (shared(old, now).every(({ key }, at) => key === stayed[at]!.key)) return pairByKey(old, now)
  }
  while (
    before.length &&
    after.length &&
    before.length !== after.length &&
    isEqual(before.at(-1)!.value, after.at(-1)!.value)
  ) {
    before.pop()
    after.pop()
  }
  return pairByKey(before, after)
}

function pairByKey(before: Part[], after: Part[]): Pair[] {
  const left = new Map(before.map(part => [part.key, part]))
  const pairs = after.map(({ key, name, value }): Pair => {
    const old = left.get(key)
    left.delete(key)
    return [name, old ? old.value : NOTHING, value]
  })
  return pairs.concat(Array.from(left.values(), ({ name, value }) => [name, value, NOTHING]))
}

const isObject = (value: unknown): value is object => canOpen(value) && value !== NOTHING

/** Those that are what their parts are, as a date or a promise is not. */
const isContainer = (value: object) => isList(value) || /^(Object|Map|Set)$/.test(tagOf(value))

/** The smallest parts in which two values differ. It goes only as far as it is asked to. */
export function* changesOf(
  before: unknown,
  after: unknown,
  path: string[] = [],
  compared = new Map<object, object>(),
): Generator<Change> {
  if (Object.is(before, after)) return
  if (isObject(before) && isObject(after) && tagOf(before) === tagOf(after)) {
    if (tagOf(after) === 'Date' && Number(before) === Number(after)) return
    if (isContainer(after) && path.length < MAX_DEPTH) {
      // A cycle, or a part that is in it twice.
      if (compared.get(before) === after) return
      compared.set(before, after)
      const isEqual = (old: unknown, now: unknown) =>
        !!changesOf(old, now, [...path, ''], new Map([[before, after]])).next().done
      for (const [name, old, now] of (isList(after) ? pairItems : pairByKey)(
        partsOf(before),
        partsOf(after),
        isEqual,
      ))
        if (!Object.is(old, now)) yield* changesOf(old, now, [...path, name], compared)
      return
    }
  }
  yield { path, before, after }
}
