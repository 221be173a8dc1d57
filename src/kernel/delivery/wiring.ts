// Subscribing has two phases: attach the whole graph, then start it.
import type { Sink, Source, Upstream } from './shapes'

export type Attachable = Pick<Source, '_attach'>

type Start = () => void

/** The starts that the graph being attached has asked for. */
let starts: Start[] | undefined

/** Tells one subscription that is starting from another. */
export const currentStarts = (): unknown => starts

/** Puts off whatever may send a value until every branch is there to receive it. A start never throws. */
export function atStart(start: Start): void {
  // Most graphs have one, and a first `push` makes room for seventeen.
  if (starts) starts.push(start)
  else starts = [start]
}

const NOTHING_TO_RELEASE: Upstream = { _release() {} }

/** For a source that is no hub. Until it starts, joins and samples below `sink` know that more is to come. */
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
    // By index, to keep this frame small: inner emitters that start at once stack it up.
    for (let index = 0, start; (start = (starts as Start[] | undefined)?.[index++]);) start()
  } finally {
    starts = outer
  }
}
