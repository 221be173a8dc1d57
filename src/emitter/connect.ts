import { checkSignal, toSource } from '../kernel/delivery/checks'
import { type Callback, type Edge, type Ending, type GraphNode, Sink, Step } from '../kernel/delivery/shapes'
import { StreamHub, toStream, type Writable, writeEnd } from '../kernel/delivery/streamHub'
import { turn } from '../kernel/delivery/turn'
import { cut } from '../kernel/joins/feedback'
import { Input } from '../kernel/joins/input'
import { walks } from '../kernel/joins/search'
import { shallow } from '../kernel/runs/shallow'
import type { Keep, Written } from './hints'
import { statefulStream, stream } from './stream'
import { closeOnAbort, closerOf, open, type SubscribeOptions } from './subscribe'
import type { Emitter, Publisher, Signal, StatefulStream, Stream, Unsubscribe } from './types'

let connections = 0

/** Only connections lead into a stream, and the key of each is its serial number. */
const ageOf = (input: Edge) => (input._node instanceof StreamHub ? (input._key as number) : 0)

/** The newest connection of a loop is its feedback: the joins inside the loop keep their order. */
function cutAtNewestConnection(path: Edge[], start: GraphNode): void {
  const loop = path.slice(path.findIndex(input => input._node === start))
  cut(
    loop,
    loop.reduce((newest, input) => (ageOf(input) >= ageOf(newest) ? input : newest)),
  )
}

function feed(
  caller: string,
  emitter: unknown,
  target: Writable,
  passesEnd: boolean,
  signal?: Signal,
): Unsubscribe {
  const source = toSource(caller, emitter)
  checkSignal(caller, signal)
  if (signal?.aborted) return closerOf(new Sink(Step.Closed))
  const whole = target._whole ?? (target as StreamHub)
  const serial = ++connections
  const inputFor = (write: Callback) => {
    const onEnd = passesEnd ? (ending: Ending) => shallow(writeEnd, target, ending) : undefined
    const input = new Input(whole, serial, Step.Call, onEnd, write)
    // It belongs to whoever makes it, and not to the stream's owner.
    input._owner = undefined
    return input
  }
  walks._cutLoop = cutAtNewestConnection

  const standIn = turn._builder?._connects(whole, source, hold =>
    inputFor(value => hold(() => target._write(value))),
  )
  if (standIn && signal) closeOnAbort(standIn, signal)
  if (standIn) return closerOf(standIn)
  const isPristine = Object.is(whole._value, whole._initial)
  const disconnect = open(
    source,
    inputFor(value => target._write(value)),
    signal,
  )
  if (isPristine) whole._initial = whole._value
  return disconnect
}

/**
 * Publishes an emitter's values to a stream, from now until the returned function is called or `signal`
 * aborts. Its end is not passed on, so many emitters can feed one stream; its error is thrown like any
 * that has no handler. If the emitter is the only writer, prefer `hold`.
 *
 * @example
 * const typed = stream<string>()
 * const title = statefulStream('')
 * connect(typed, title)
 * publish(typed, 'Draft')
 * console.log(getValue(title)) // logs Draft
 */
export function connect<T>(
  emitter: Emitter<T> & Keep<Written>,
  publisher: Publisher<NoInfer<T>>,
  options?: SubscribeOptions,
): Unsubscribe {
  return feed('connect', emitter, toStream('connect', publisher), false, options?.signal)
}

function fedBy<S>(caller: string, emitter: unknown, target: S): S {
  feed(caller, emitter, target as Writable, true)
  return target
}

/**
 * Makes a stream that is fed by an emitter from now on, its end included. This is urx's way, which runs
 * even while nobody watches: prefer `share`.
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
 * Makes a stateful stream that is fed by an emitter from now on, its end included. This is urx's way,
 * which runs even while nobody watches: prefer `hold`, or `connect` into a `statefulStream` that is also
 * published to.
 *
 * @example
 * const amounts = stream<number>()
 * const total = statefulStreamFromEmitter(pipe(amounts, scan((sum, n) => sum + n, 0)), 0)
 * publish(amounts, 5)
 * console.log(getValue(total)) // logs 5
 */
export function statefulStreamFromEmitter<T>(emitter: Emitter<T>, initial: NoInfer<T>): StatefulStream<T>
/** The initial value may widen the type. */
export function statefulStreamFromEmitter<T>(emitter: Emitter<T>, initial: T): StatefulStream<T>
export function statefulStreamFromEmitter<T>(emitter: Emitter<T>, initial: T): StatefulStream<T> {
  return fedBy('statefulStreamFromEmitter', emitter, statefulStream(initial))
}
