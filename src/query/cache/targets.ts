import { checkFunction, reject } from '../../kernel/delivery/checks'
import type { Entry } from '../../state/resource/entry'
import { isResource, type ResourceNode } from '../../state/resource/resource'
import { isPlain } from '../../support/plain'
import type { QueryCache } from './cache'
import { insideOf } from './handles'
import type { Queries } from './types'

/** A query's entry, a plain resource, or a whole query. */
export type Target = ResourceNode | QueryCache

export type Test = (key: unknown) => unknown

export const cacheOf = (value: unknown): QueryCache | undefined => insideOf<QueryCache>('query', value)

export function toTarget(caller: string, value: unknown, test?: Test): Target {
  const target =
    cacheOf(value) ??
    (isResource(value) ? value : reject(caller, 'a resource or a query', value, 'another emitter'))
  if (test !== undefined) checkFunction(caller, test)
  return target
}

/** The members of a record that `find` knows, with their names. The others are passed over, as in a system. */
export function membersOf<T>(
  caller: string,
  record: unknown,
  [one, many]: [one: string, many: string],
  find: (member: unknown) => T | undefined,
): [name: string, member: T][] {
  if (!isPlain(record)) return reject(caller, `a record of ${many}`, record)
  const members = Object.entries(record)
  const found = members.flatMap(([name, member]) => (find(member) ? [[name, find(member)]] : []))
  if (members.length && !found.length) reject(caller, `a ${one} in the record`, members[0]![1])
  return found as [string, T][]
}

export const cachesOf = (caller: string, queries: Queries): [name: string, cache: QueryCache][] =>
  membersOf(caller, queries, ['query', 'queries'], cacheOf)

export const isWhole = (target: Target): target is QueryCache => !!(target as QueryCache)._entries

/** Needs a turn. */
export function entriesOf(target: Target, test?: Test): Entry[] {
  if (isWhole(target)) target._backing?._restoreAll()
  const entries: (Entry | undefined)[] = isWhole(target) ? [...target._entries.values()] : [target._current()]
  return entries.filter(entry => entry && (!test || test(entry._key))) as Entry[]
}
