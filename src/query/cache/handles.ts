// A query, a mutation and an outbox are functions, which users hand back to other functions such as `invalidate`.
import { turn } from '../../kernel/delivery/turn'

type Kind = 'query' | 'mutation' | 'outbox'

interface Handle {
  /** `turn` stands for the copy of brooklet that made it. */
  brooklet?: [kind: Kind, inside: object, kernel: unknown]
}

/** MobX replaces each function in an observable with a wrapper that lacks its members, unless it has this mark. */
const KEEP_UNWRAPPED = { isMobxAction: { value: true } }

export const asHandle = <F extends object>(kind: Kind, inside: object, handle: F): F =>
  Object.defineProperties(handle, { brooklet: { value: [kind, inside, turn] }, ...KEEP_UNWRAPPED })

export function insideOf<Inside>(kind: Kind, value: unknown): Inside | undefined {
  const known = typeof value === 'function' ? (value as Handle).brooklet : undefined
  if (known?.[0] !== kind) return
  if (known[2] !== turn)
    throw new TypeError(`expected a ${kind}, got one of another copy of brooklet. Keep one of the two copies`)
  return known[1] as Inside
}
