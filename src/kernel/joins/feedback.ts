// In a loop, every job lies above every other. So one input of the loop counts as its feedback: values
// pass through it, and marks do not.
import type { Sink } from '../delivery/sink'
import type { Input } from './input'

/** The close handler of an input on loops that have been cut. Each loop has its feedback first. */
type Watcher = ((sink: Sink) => void) & { _loops?: Set<Input[]> }

const loopsThrough = (input: Input) => (input._onClose as Watcher | undefined)?._loops

/** When a loop opens, its feedback is an input like any other again. */
function restore(loop: Input[]): void {
  for (const input of loop) loopsThrough(input)?.delete(loop)
  if (loop[0]!._step) loop[0]!._markStale()
}

function watch(input: Input): Set<Input[]> {
  const onClose = input._onClose!
  const watcher: Watcher = sink => {
    onClose(sink)
    watcher._loops!.forEach(restore)
  }
  input._onClose = watcher
  return (watcher._loops = new Set())
}

/** Makes `feedback` the feedback of a loop, for as long as all the loop's inputs are open. */
export function cut(inputs: Input[], feedback: Input): void {
  const loop = [feedback, ...inputs]
  feedback._markAt(undefined)
  for (const input of inputs) (loopsThrough(input) ?? watch(input)).add(loop)
}
