import { checkFunction, reject } from '../kernel/delivery/checks'
import { NOTHING } from '../kernel/delivery/shapes'
import type { Entry } from '../state/resource/entry'
import { isResource, type ResourceNode } from '../state/resource/resource'
import type { QueryCache } from './cache'

/** A query's entry, a plain resource, or a whole query. */
export type Target = ResourceNode | QueryCache

export type Test = (key: unknown) => unknown

export const cacheOf = (value: unknown): QueryCache | undefined =>
  typeof value === 'function' ? (value as { _query?: QueryCache })._query : undefined

export function toTarget(caller: string, value: unknown, test?: Test): Target {
  const target =
    cacheOf(value) ??
    (isResource(value) ? value : reject(caller, 'a resource or a query', value, 'another emitter'))
  if (test !== undefined) checkFunction(caller, test)
  return target
}

export const isWhole = (target: Target): target is QueryCache => !!(target as QueryCache)._entries

/** Needs a turn. */
export function entriesOf(target: Target, test?: Test): Entry[] {
  const entries: (Entry | undefined)[] = isWhole(target) ? [...target._entries.values()] : [target._current()]
  return entries.filter(entry => entry && (!test || test(entry._key))) as Entry[]
}

/** Those that a function of the value goes to. */
export const changeableOf = (target: Target): Entry[] =>
  isWhole(target) ? entriesOf(target).filter(entry => entry._loaded !== NOTHING) : entriesOf(target)
