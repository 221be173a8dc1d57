import { reject } from '../../kernel/delivery/checks'
import type { Sink } from '../../kernel/delivery/shapes'
import { COMPLETED, end, failure, send } from '../../kernel/delivery/sink'
import { inEvent } from '../../kernel/delivery/turn'
import { whenLive } from '../../kernel/runs/owner'
import { cold } from '../expose'
import type { Emitter } from '../types'

/** Who waits for each promise. A reaction cannot be taken back, so one serves them all, and they can leave. */
const audiences = /* @__PURE__ */ new WeakMap<Promise<unknown>, Set<Sink>>()

/** The last sinks of the chains that a promise has answered. What fed them has ended, even if they close first. */
export const answered = /* @__PURE__ */ new WeakSet<Sink>()

function noteAnswer(sink: Sink): void {
  while (!sink._node && sink._downstream) sink = sink._downstream
  answered.add(sink)
}

function audienceOf(promise: Promise<unknown>): Set<Sink> {
  const known = audiences.get(promise)
  if (known) return known
  const audience = new Set<Sink>()
  const answerAll = (answer: (sink: Sink) => void) => {
    audiences.delete(promise)
    audience.forEach(noteAnswer)
    for (const sink of audience) {
      try {
        whenLive(sink._owner, () => inEvent(answer, sink))
      } catch (error) {
        // One subscriber's unhandled error must not keep the answer from the others.
        void Promise.reject(error)
      }
    }
  }
  audiences.set(promise, audience)
  promise.then(
    value =>
      answerAll(sink => {
        send(sink, value)
        end(sink, COMPLETED)
      }),
    error => answerAll(sink => end(sink, failure(error))),
  )
  return audience
}

/**
 * Sends a promise's value and completes, or fails with its reason. A subscriber who has left hears
 * of neither.
 *
 * @example
 * subscribe(fromPromise(Promise.resolve('loaded')), console.log) // logs loaded
 */
export function fromPromise<T>(promise: PromiseLike<T>): Emitter<T> {
  if (typeof promise?.then !== 'function') reject('fromPromise', 'a promise', promise)
  return cold(sink => {
    const audience = audienceOf(Promise.resolve(promise)).add(sink)
    sink._source = { _release: () => audience.delete(sink) }
  })
}
