// When a watched derived value may be computed before its job or a reader has asked for it.
import type { Hub } from '../kernel/hub'
import type { Input } from '../kernel/input'
import { isSettled } from '../kernel/search'
import { turn } from '../kernel/turn'
import type { Derived } from './derived'
import { Formula, outcomeOf, type Read } from './formula'
import { isSame } from './outcome'

const enum Readers {
  /** With more than this, a value is a job too, so that a repeat spares them all a look. */
  Few = 8,
}

/** Counts the inputs that running functions have taken on, and that have inputs themselves. */
export let followed = 0

export function countFollowed(source: Hub): void {
  if (source._firstInput !== undefined) followed++
}

/** The sum of `turn._writes` and `followed` at which `areFeedsSettled` last held for each value. */
const fedAt = /* @__PURE__ */ new WeakMap<Hub, number>()

/** Whether the streams beneath a value hold one state: no connection into them has a change on its way. */
export function areFeedsSettled(hub: Hub): boolean {
  const now = turn._writes + followed
  if (fedAt.get(hub) === now || isSettled(hub)) return true
  if (!(hub instanceof Formula)) return false
  for (let read = hub._reads; read; read = read._next)
    if (read._input && !areFeedsSettled(read._source)) return false
  fedAt.set(hub, now)
  return true
}

export function hasManyReaders(derived: Derived): boolean {
  let sink = derived._first
  for (let count = 0; count < Readers.Few && sink !== undefined; count++) sink = sink._next
  return sink !== undefined
}

/** Whether a value has a subscriber, or its first reader is sure to ask for it again. */
export function isWanted(derived: Derived): boolean {
  if (derived._subscribers > 0) return true
  const input = derived._first as Input<Read> | undefined
  const reader = input?._node as Derived
  if (!input || !isWanted(reader)) return false
  // A function that chooses comes to this input again if it finds all the earlier ones unchanged.
  for (let read = reader._reads; reader._chooses && read && read !== input._key; read = read._next)
    if (!areFeedsSettled(read._source) || !isSame(outcomeOf(read._source), read._outcome)) return false
  return true
}
