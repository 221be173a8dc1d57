// In a loop, every job lies above every other. So one input of the loop counts as its feedback: values
// pass through it, and marks do not.
import type { Edge, Sink } from '../delivery/shapes'
import { markAt, markStale } from './marks'

/** The close handler of an input that lies on loops which have been cut. Each loop lists its feedback input first. */
type Watcher = ((sink: Sink) => void) & { _loops?: Set<Edge[]> }

const loopsThrough = (input: Edge) => (input._onClose as Watcher | undefined)?._loops

/** Called when an input of the loop closes: the loop is broken, so its feedback is an ordinary input again. */
function restore(loop: Edge[]): void {
  for (const input of loop) loopsThrough(input)?.delete(loop)
  if (loop[0]!._step) markStale(loop[0]!)
}

function watch(input: Edge): Set<Edge[]> {
  const onClose = input._onClose!
  const watcher: Watcher = sink => {
    onClose(sink)
    watcher._loops!.forEach(restore)
  }
  input._onClose = watcher
  return (watcher._loops = new Set())
}

/** Makes `feedback` the feedback of a loop, for as long as all the loop's inputs are open. */
export function cut(inputs: Edge[], feedback: Edge): void {
  const loop = [feedback, ...inputs]
  markAt(feedback, undefined)
  for (const input of inputs) (loopsThrough(input) ?? watch(input)).add(loop)
}
