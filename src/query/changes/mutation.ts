import { expose } from '../../emitter/expose'
import { checkFunction, checkOptions } from '../../kernel/delivery/checks'
import { Revision, viewOf } from '../../state/derived/revision'
import { asHandle, insideOf } from '../cache/handles'
import { Call, type Definition, newId } from './call'
import type { Mutation, MutationOptions, SendContext } from './types'

function sendAtOnce(definition: Definition, input: unknown): Call {
  const call = new Call(definition, input, newId())
  call._show(() => call._setSending(true))
  // A subscriber may have discarded it already.
  if (!call._isOver)
    call._attempt(
      () => input,
      outcome => call._finish(true, outcome),
      error => call._finish(false, error),
    )
  return call
}

export const definitionOf = (value: unknown): Definition | undefined =>
  insideOf<Definition>('mutation', value)

export function makeCall(definition: Definition, input: unknown): Promise<unknown> {
  const call = definition._queue?._accept(definition, input) ?? sendAtOnce(definition, input)
  return Object.assign(call._promise, { id: call._id, discard: call._discard })
}

/**
 * Makes a function that saves. A call shows the changes that `optimistic` names, calls `send` at once, and returns
 * a promise of the outcome. If `send` fails, the changes of that call alone are taken back. Either way its targets
 * then refresh. The promise has the call's `id` and `discard`, and the function's `pending` lists the calls that
 * are not over.
 *
 * @example
 * const title = query(async (id: number) => 'Draft')
 * const rename = mutation(async (text: string) => 'saved', {
 *   optimistic: (text, change) => change(title(1), () => text),
 * })
 * await preload(title(1))
 * const saving = rename('Final')
 * console.log(getValue(title(1)).value, getValue(rename.pending).length) // logs Final 1
 * console.log(await saving) // logs saved
 */
export function mutation<Input = void, Outcome = unknown>(
  send: (input: Input, context: SendContext) => Outcome,
  options: MutationOptions<NoInfer<Input>> = {},
): Mutation<Input, Awaited<Outcome>> {
  checkFunction('mutation', send)
  checkOptions('mutation', options)
  const { optimistic, ...others } = options
  if (optimistic !== undefined) checkFunction('mutation', optimistic)
  for (const name in others) throw new TypeError(`mutation: expected optimistic as an option, got ${name}`)
  const definition: Definition = {
    _send: send as Definition['_send'],
    _optimistic: optimistic as Definition['_optimistic'],
    _calls: new Set(),
    _revision: new Revision(),
    _queue: undefined,
  }
  const mutate = (input: unknown) => makeCall(definition, input)
  const pending = viewOf(
    'mutation',
    [definition._revision],
    () => Array.from(definition._calls, call => call._describe()),
    [],
  )
  return Object.assign(asHandle('mutation', definition, mutate), {
    pending: expose(pending),
  }) as unknown as Mutation<Input, Awaited<Outcome>>
}
