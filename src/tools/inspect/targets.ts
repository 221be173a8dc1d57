import type { Emitter } from '../../index'
import { isAnyEmitter, reject, toSource } from '../../kernel/delivery/checks'
import { Source } from '../../kernel/delivery/shapes'
import { QueryCache } from '../../query/cache/cache'
import { insideOf } from '../../query/cache/handles'
import { QueryEntry } from '../../query/cache/queryEntry'
import { cacheOf } from '../../query/cache/targets'
import { Row } from '../../state/derived/rows'
import { isPlain } from '../../support/plain'
import { brief } from './brief'

/** An emitter, a query, a mutation or an outbox, a list of them, or a record such as a system, whose other members are passed over. */
export type Targets = Emitter<unknown> | object

/** An emitter, or the inside of a query, a mutation or an outbox. */
export type Target = object
export type Namer = (target: Target) => string | undefined

/** Enough for the part in which two keys differ. */
const LONGEST_KEY = 400

export const labels = /* @__PURE__ */ new WeakMap<Target, string>()

/** An emitter of another copy of brooklet is refused: this copy's inspector would see nothing of it. */
const asTarget = (caller: string, value: unknown): Target | undefined =>
  isAnyEmitter(value)
    ? toSource(caller, value)
    : (cacheOf(value) ?? insideOf('mutation', value) ?? insideOf('outbox', value))

/** The lists of a mutation or an outbox, named after it. */
function listsOf(handle: unknown, name: string | undefined): [Target, string | undefined][] {
  const members = typeof handle === 'function' ? Object.entries(Object.getOwnPropertyDescriptors(handle)) : []
  return members.flatMap(([key, { value }]) =>
    value instanceof Source ? [[value, name && `${name}.${key}`]] : [],
  )
}

/** Each emitter and query, with its key if it came in a record. Those in a nested plain record get a dotted one. */
export function targetsOf(caller: string, targets: unknown): [Target, string | undefined][] {
  const single = asTarget(caller, targets)
  if (single) return [[single, undefined], ...listsOf(targets, undefined)]
  if (typeof targets !== 'object' || !targets)
    return reject(caller, 'an emitter or a record of emitters', targets)
  if (Array.isArray(targets)) return targets.flatMap(each => targetsOf(caller, each))
  const found: [Target, string | undefined][] = []
  const records = new Map<object, string>([[targets, '']])
  for (const [record, prefix] of records) {
    // By descriptor, so that no getter runs.
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(record))) {
      const target = asTarget(caller, value)
      if (target) found.push([target, prefix + key], ...listsOf(value, prefix + key))
      else if (isPlain(value) && !records.has(value)) records.set(value, `${prefix}${key}.`)
    }
  }
  return found
}

/** With those that have only been asked for, which are at their first version. */
const entriesIn = (cache: QueryCache) => [
  ...cache._entries.values(),
  ...cache._unused._values().filter(entry => entry._version === 1),
]

/** A query stands for the entries that it has now. */
export const emittersOf = (targets: [Target, unknown][]): Source[] =>
  targets.flatMap(([target]): Source[] =>
    target instanceof QueryCache ? entriesIn(target) : target instanceof Source ? [target] : [],
  )

/**
 * Returns what names an emitter: by its label, or else by its first key among the targets. An entry is named
 * after its query and a row after its list. It keeps none alive.
 */
export function namer(targets: [Target, string | undefined][]): Namer {
  const keys = new WeakMap<Target, string>()
  for (const [target, key] of targets) if (key !== undefined && !keys.has(target)) keys.set(target, key)
  const asMember: Namer = target => {
    if (target instanceof QueryEntry)
      return `${nameOf(target._group) ?? 'query'}(${target._key === undefined ? '' : brief(target._key, LONGEST_KEY)})`
    if (target instanceof Row) return `${nameOf(target._parent) ?? 'row'}[${brief(target._id)}]`
  }
  const nameOf: Namer = target => labels.get(target) ?? keys.get(target) ?? asMember(target)
  return nameOf
}
