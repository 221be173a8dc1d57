// Subscribing has two phases: attach the whole graph, then start it.
import type { Sink } from './sink'
import type { Source } from './source'

/** `isOutermost` tells that no delivery was under way when the subscription was made. */
type Start = (isOutermost?: boolean) => void

export type Attachable = Pick<Source, '_attach'>

/** The starts that the graph being attached has asked for. */
let starts: Start[] | undefined

/** Puts off whatever may send a value until every branch is there to receive it. A start never throws. */
export function atStart(start: Start): void {
  ;(starts ??= []).push(start)
}

/** Attaches a sink, and then runs the starts that this asked for, in order. Needs a turn. */
export function wire(source: Attachable, sink: Sink, isOutermost?: boolean): void {
  const outer = starts
  try {
    starts = undefined
    source._attach(sink)
    if (starts) for (const start of starts as Start[]) start(isOutermost)
  } finally {
    starts = outer
  }
}
