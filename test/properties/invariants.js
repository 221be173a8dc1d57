// The one test helper that looks inside. The build renames these fields, so it checks the source alone.
import assert from 'node:assert/strict'
import { stream } from 'brooklet'
import { graphOf } from 'brooklet/inspect'
import { markNoted } from '../../src/kernel/joins/marks'
import { scheduler } from '../../src/kernel/joins/scheduler'
import { turn } from '../../src/kernel/delivery/turn'

const CURRENT = 4
const isSource = '_first' in stream()

function list(first, next, previous) {
  const items = []
  for (let item = first; item; item = item[next]) {
    if (items.length) assert.equal(item[previous], items.at(-1), `a broken ${previous} link`)
    items.push(item)
  }
  return items
}

function headOf(sink) {
  while (sink._source?._step !== undefined) sink = sink._source
  return sink
}

function checkMarks(node, inputs) {
  const marks = list(node._marks, '_nextMark', '_previousMark')
  const stale = marks.filter(input => input._node === node)
  const clean = marks.filter(input => input._node !== node)
  for (const input of stale)
    assert(inputs.includes(input) && input._markedAt === node, 'a stale input that is not its own')
  for (const output of clean) {
    assert(output._step && output._markedAt === node, 'a closed or foreign clean output')
    assert.equal(headOf(output)._source, node, 'a clean output that it does not feed')
    assert(headOf(output)._seen >= (node._version ?? 0), 'a clean output that a value is on its way to')
  }
  assert(!clean.length || (!stale.length && !node._isWaiting), 'a clean output below a change')
}

function checkAtRest(node, inputs, sinks) {
  assert(!node._isWaiting && !node._isRunning && !node._isBusy && !node._backlog, 'work is left over')
  for (const sink of sinks) assert.equal(sink._seen, node._version, 'a subscriber has missed a value')
  if (node._subscribers === undefined) return
  const readers = sinks.filter(sink => sink._node?._reads !== undefined)
  assert.equal(node._subscribers, sinks.length - readers.length, 'a wrong count of subscribers')
  assert(sinks.length || !inputs.length, 'an unwatched derived value is subscribed')
  for (const { _node: reader } of readers) {
    assert(
      reader._cache !== CURRENT || node._cache === CURRENT || node._owner,
      'a current cache over an unsure one',
    )
  }
}

/** Checks all that runs for these emitters, and all that is joined to that. It may be called in a callback. */
export function checkInvariants(emitters) {
  if (!isSource) return
  // Reading the graph, even in the middle of a change, must change nothing either.
  if (globalThis.isInspected) graphOf(emitters)
  const isAtRest = turn._phase === 0
  if (isAtRest)
    assert(
      !scheduler._arrived.length && !scheduler._agenda.length && !scheduler._lines && !turn._settle,
      'jobs or notes are left over',
    )
  markNoted()
  const nodes = new Set(emitters)
  for (const node of nodes) {
    for (const next of [node?._upstream, node?._sources, node?._current].flat()) nodes.add(next)
    if (node?._visit === undefined) continue
    const inputs = list(node._firstInput, '_nextInput', '_previousInput')
    const sinks = list(node._first, '_next', '_previous')
    assert.equal(node._firstInput?._previousInput, inputs.at(-1), 'a wrong last input')
    assert.equal(node._first?._previous, sinks.at(-1), 'a wrong last subscriber')
    for (const input of inputs) {
      assert(input._step && input._node === node, 'a closed or foreign input')
      nodes.add(headOf(input)._source)
    }
    for (const sink of sinks) {
      assert(sink._step && sink._source === node, 'a closed or foreign subscriber')
      for (let below = sink; below; below = below._downstream) nodes.add(below._node)
    }
    checkMarks(node, inputs)
    if (isAtRest) checkAtRest(node, inputs, sinks)
  }
}
