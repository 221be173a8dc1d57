import { toSource } from './checks'
import { forgetHeights, heights, noteInput, setLoopCutter, type Visit } from './heights'
import { postponer } from './postpone'
import { type GraphNode, Sink, Step } from './sink'
import { statefulStream, stream, type StreamHub, toStream, write, writeEnd } from './stream'
import { open } from './subscribe'
import type { Emitter, Publisher, StatefulStream, Stream, Unsubscribe } from './types'

/** The order in which connections were made. */
const serials = /* @__PURE__ */ new WeakMap<GraphNode, number>()
let connections = 0
/** The heights in which a loop was last cut. */
let cutIn: object | undefined

/** The newest connection of a loop is its feedback: the joins inside the loop keep their order. */
function cutAtNewestConnection(path: Visit[], start: number): boolean {
  let newest = 0
  let cutAt = 0
  for (let index = start; index < path.length; index++) {
    const serial = serials.get(path[index]!._node) ?? 0
    if (serial > newest) [newest, cutAt] = [serial, index]
  }
  if (newest) cutIn = heights.set(path.splice(cutAt)[0]!._node, 0)
  return newest > 0
}

function feed(caller: string, emitter: unknown, target: StreamHub, passesEnd?: boolean): Unsubscribe {
  const source = toSource(caller, emitter)
  const inputs = (target._inputs ??= new Set()) as Set<GraphNode>
  const sink = new Sink(Step.Call, value => write(target, value))
  if (passesEnd) sink._onEnd = ending => writeEnd(target, ending)
  sink._onClose = () => {
    inputs.delete(sink)
    // This may have opened a loop, whose cut must then be undone.
    if (cutIn === heights && heights.has(sink)) forgetHeights()
  }
  serials.set(sink, ++connections)
  setLoopCutter(cutAtNewestConnection)
  const attach = () => {
    inputs.add(sink)
    source._attach(sink)
    noteInput(target, sink)
  }
  const isPristine = Object.is(target._value, target._initial)
  const disconnect = open({ _attach: () => postponer?._connection(target, sink, attach) || attach() }, sink)
  if (isPristine) target._initial = target._value
  return disconnect
}

/**
 * Publishes an emitter's values to a stream, starting now. Its end is not passed on, so many
 * emitters can feed one stream; its error is thrown like any that has no handler.
 *
 * @example
 * const typed = stream<string>()
 * const title = statefulStream('')
 * connect(typed, title)
 * publish(typed, 'Draft')
 * console.log(getValue(title)) // logs Draft
 */
export function connect<T>(emitter: Emitter<T>, publisher: Publisher<NoInfer<T>>): Unsubscribe {
  return feed('connect', emitter, toStream('connect', publisher))
}

function fedBy<S>(caller: string, emitter: unknown, target: S): S {
  feed(caller, emitter, target as StreamHub, true)
  return target
}

/**
 * Makes a stream that is fed by an emitter from now on, its end included.
 *
 * @example
 * const clicks = stream<number>()
 * const doubled = streamFromEmitter(pipe(clicks, map(n => n * 2)))
 * subscribe(doubled, console.log)
 * publish(clicks, 2) // logs 4
 */
export function streamFromEmitter<T>(emitter: Emitter<T>): Stream<T> {
  return fedBy('streamFromEmitter', emitter, stream<T>())
}

/**
 * Makes a stateful stream that is fed by an emitter from now on, its end included.
 *
 * @example
 * const amounts = stream<number>()
 * const total = statefulStreamFromEmitter(pipe(amounts, scan((sum, n) => sum + n, 0)), 0)
 * publish(amounts, 5)
 * console.log(getValue(total)) // logs 5
 */
export function statefulStreamFromEmitter<T>(emitter: Emitter<T>, initial: T): StatefulStream<T> {
  return fedBy('statefulStreamFromEmitter', emitter, statefulStream(initial))
}
