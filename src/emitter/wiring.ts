// Subscribing has two phases: attach the whole graph, then start it.
import { report } from './turn'

/** `isOutermost` tells that no delivery was under way when the subscription was made. */
type Start = (isOutermost: boolean) => void

/** The starts collected so far. Set only while a graph is being attached. */
let starts: Start[] | undefined

/** Puts off whatever may send a value until every branch is there to receive it. */
export function atStart(start: Start): void {
  starts!.push(start)
}

/** Runs `attach`, and then the starts that it asked for, in order. Needs a turn. */
export function wire(attach: () => void, isOutermost = false): void {
  const outer = starts
  const own: Start[] = (starts = [])
  try {
    attach()
    starts = undefined
    for (const start of own) {
      try {
        start(isOutermost)
      } catch (error) {
        report(error)
      }
    }
  } finally {
    starts = outer
  }
}
