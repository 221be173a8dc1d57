// Subscribing has two phases: attach the whole graph, then start it.
import type { Sink, Source, Upstream } from './shapes'

export type Attachable = Pick<Source, '_attach'>

type Start = () => void

/** The starts that the graph being attached has asked for. */
let starts: Start[] | undefined

/** Returns an identity for the subscription that is starting, to tell it from others. */
export const currentStarts = (): unknown => starts

/**
 * Delays work that may send a value until the whole graph is attached, so that no branch misses it. `start` must
 * not throw.
 */
export function atStart(start: Start): void {
  // Most graphs have one start, and the first `push` on an empty array allocates room for seventeen.
  if (starts) starts.push(start)
  else starts = [start]
}

const NOTHING_TO_RELEASE: Upstream = { _release() {} }

/** `atStart` for a source that is no hub. Until the source starts, joins and samples below `sink` wait for it. */
export function atSourceStart(sink: Sink, start: Start): void {
  sink._source ??= NOTHING_TO_RELEASE
  sink._seen = -1
  atStart(() => {
    sink._seen = 0
    if (sink._step) start()
  })
}

/** Attaches a sink, and then runs the starts that this asked for, in order. Needs a turn. */
export function wire(source: Attachable, sink: Sink): void {
  const outer = starts
  starts = undefined
  try {
    source._attach(sink)
    // An index keeps this stack frame small: nested inner emitters that start at once each add one.
    for (let index = 0, start; (start = (starts as Start[] | undefined)?.[index++]);) start()
  } finally {
    starts = outer
  }
}
