// When a watched derived value may be computed before its job or a reader has asked for it.
import type { Hub } from '../../kernel/delivery/hub'
import type { Edge } from '../../kernel/delivery/shapes'
import { turn } from '../../kernel/delivery/turn'
import type { Job } from '../../kernel/joins/job'
import { feeds, firstStaleInput, markAt } from '../../kernel/joins/marks'
import { isNothingComing } from '../../kernel/joins/search'
import { Formula } from './formula'
import { outcomeOf, type Read } from './reads'
import { isSame } from './outcome'

const enum Readers {
  Few = 8,
  /** See `deservesJob`. */
  Trials = 4,
}

/** Counts the inputs that running functions have taken on, and that have inputs themselves. */
export let followed = 0

export function countFollowed(source: Hub): void {
  if (source._firstInput !== undefined) followed++
}

/** The sum of `feeds._unsettled` and `followed` at which `areFeedsSettled` last held, by each value's first input. */
const fedAt = /* @__PURE__ */ new WeakMap<Edge, number>()

/** Whether the streams beneath a value hold one state: no connection into them has a change on its way. */
export function areFeedsSettled(hub: Hub): boolean {
  if (isNothingComing(hub)) return true
  if (!(hub instanceof Formula)) return false
  const now = feeds._unsettled + followed
  if (fedAt.get(hub._firstInput!) === now) return true
  for (let input = firstStaleInput(hub); input; input = input._nextMark) {
    if (areFeedsSettled((input._key as Read)._source)) continue
    // Move this input to the front of the marks, where the next call finds it at once.
    markAt(input, hub)
    return false
  }
  fedAt.set(hub._firstInput!, now)
  return true
}

export function hasManyReaders(derived: Formula): boolean {
  let sink = derived._first
  for (let count = 0; count < Readers.Few && sink !== undefined; count++) sink = sink._next
  return sink !== undefined
}

/** How many values that did not repeat last time have become jobs since the write with this number. */
let trials = 0
let trialsAt = 0

/**
 * Whether a value with no subscriber is to be a job. If its result then repeats, its many readers need not check
 * their inputs. That gains nothing for a value which keeps changing, and wide layers of such jobs take quadratic
 * time. So for each write, only a few values whose last result was no repeat become jobs.
 */
export function deservesJob(derived: Formula & Job): boolean {
  if (trialsAt !== turn._writes) trials = 0
  trialsAt = turn._writes
  return hasManyReaders(derived) && (derived._hasRepeated || derived._isWaiting || trials++ < Readers.Trials)
}

/** Whether a value has a subscriber, or its first reader is sure to ask for it again. */
export function isWanted(derived: Formula): boolean {
  if (derived._subscribers > 0) return true
  const input = derived._first
  const reader = input?._node as Formula
  if (!input || !isWanted(reader)) return false
  // A function that chooses comes to this input again if it finds all the earlier ones unchanged.
  for (let read = reader._reads; reader._chooses && read && read !== input._key; read = read._next)
    if (!areFeedsSettled(read._source) || !isSame(outcomeOf(read._source), read._outcome)) return false
  return true
}
