// In a loop, every job lies above every other. So one input of the loop counts as its feedback: values
// pass through it, and marks do not.
import type { Input } from './input'
import type { Sink } from './sink'

/** For each input on a loop that has been cut: those loops, each with its feedback first. */
const loopsThrough = /* @__PURE__ */ new WeakMap<Input, Set<Input[]>>()

/** When a loop opens, its feedback is an input like any other again. */
function restore(loop: Input[]): void {
  for (const input of loop) loopsThrough.get(input)!.delete(loop)
  if (loop[0]!._step) loop[0]!._markStale()
}

/** Makes `feedback` the feedback of a loop, for as long as all the loop's inputs are open. */
export function cut(inputs: Input[], feedback: Input): void {
  const loop = [feedback, ...inputs]
  feedback._markAt(undefined)
  for (const input of inputs) {
    const loops = loopsThrough.get(input) ?? new Set()
    if (!loopsThrough.has(input)) {
      const onClose = input._onClose!
      loopsThrough.set(input, loops)
      input._onClose = (sink: Sink) => {
        onClose(sink)
        loops.forEach(restore)
      }
    }
    loops.add(loop)
  }
}
