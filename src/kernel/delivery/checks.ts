// Misuse fails at the call, with a message that names the function and says what it got.
import { Source } from './shapes'

/** Whether the value is an emitter, of this copy of brooklet or of another. */
export const isAnyEmitter = (value: unknown): boolean =>
  (value as Source | undefined)?.[Symbol.toStringTag] === 'Emitter'

/** `emitter` is what to call the value if it is an emitter of the wrong kind. */
export function reject(caller: string, expected: string, got: unknown, emitter = 'an emitter'): never {
  const plain = typeof got === 'string' ? `"${got}"` : Object(got) === got ? typeof got : String(got)
  const other = isAnyEmitter(got) ? 'one of another copy of brooklet. Keep one of the two copies' : plain
  throw new TypeError(`${caller}: expected ${expected}, got ${got instanceof Source ? emitter : other}`)
}

export const toSource = (caller: string, emitter: unknown): Source =>
  emitter instanceof Source ? emitter : reject(caller, 'an emitter', emitter)

export const toStateful = (caller: string, emitter: unknown): Source =>
  emitter instanceof Source && emitter._remembers
    ? emitter
    : reject(caller, 'a stateful emitter', emitter, 'a stateless one')

export const toSources = (caller: string, emitters: readonly unknown[]): Source[] =>
  emitters.map(emitter => toSource(caller, emitter))

export function checkFunction(caller: string, value: unknown): void {
  if (typeof value !== 'function') reject(caller, 'a function', value)
}

export function checkFlag(caller: string, option: string, value: unknown): asserts value is boolean {
  if (typeof value !== 'boolean') reject(caller, `true or false as ${option}`, value)
}

export function checkNumber(
  caller: string,
  expected: string,
  value: number,
  isInRange: (value: number) => boolean,
): void {
  if (typeof value !== 'number') reject(caller, expected, value)
  if (!isInRange(value)) throw new RangeError(`${caller}: expected ${expected}, got ${value}`)
}

/** Hosts keep a delay in 32 bits, and fire at once when it does not fit. */
export function checkDuration(caller: string, ms: number): void {
  checkNumber(caller, '0 to 2147483647 ms', ms, ms => ms >= 0 && ms < 2 ** 31)
}

/** Checks for a whole number from `least` up. `Infinity` passes too. */
export function checkCount(caller: string, count: number, least = 0): void {
  checkNumber(caller, `a whole number from ${least}`, count, n => n >= least && Math.floor(n) === n)
}

export function checkOptions(caller: string, options: unknown): void {
  if (Object(options) !== options || options instanceof Source) reject(caller, 'options', options)
}

export function checkSignal(caller: string, signal: unknown): void {
  if (signal && !(signal as AbortSignal).addEventListener) reject(caller, 'an AbortSignal', signal)
}
