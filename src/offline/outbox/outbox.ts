import type { Stateful } from '../../emitter/types'
import type { Hub } from '../../kernel/delivery/hub'
import { asHandle } from '../../query/cache/handles'
import { membersOf } from '../../query/cache/targets'
import type { Call, Definition, Queue } from '../../query/changes/call'
import { definitionOf } from '../../query/changes/mutation'
import { Revision, viewOf } from '../../state/derived/revision'
import { startPersister } from '../../state/persist/lifetime'
import { checkKeyAndOptions } from '../../state/persist/options'
import { checkRetryOptions } from '../../transformers/retry'
import type { Place } from '../place'
import { Sessions } from '../sessions'
import { type OutboxHost, OutboxSession } from './outboxSession'
import type { Outbox, OutboxOptions } from './types'

class StoredCalls extends Sessions<OutboxSession, OutboxOptions> implements OutboxHost, Queue {
  readonly _revision = new Revision()

  constructor(
    readonly _mutations: Map<string, Definition>,
    keys: string | Hub,
    options: OutboxOptions,
  ) {
    super('outbox', '.outbox', keys, options)
  }

  _newSession(place: Place): OutboxSession {
    return new OutboxSession(place, this)
  }

  override _start(): void {
    for (const definition of this._mutations.values()) definition._queue = this
    super._start()
  }

  override _stop(): void {
    for (const definition of this._mutations.values())
      if (definition._queue === this) definition._queue = undefined
    super._stop()
  }

  _accept(definition: Definition, input: unknown): Call {
    const [name] = [...this._mutations].find(([, each]) => each === definition)!
    this._onKey()
    if (!this._session)
      throw new Error(`outbox: expected a key to store a call of ${name} under, got undefined`)
    return this._session._accept(name, definition, input)
  }
}

/**
 * Stores the calls of some mutations, and sends them one at a time, in order, until the server has taken each. They
 * survive a reload, and show their changes again after it. A call that is refused moves to `failed`. Each is sent
 * at least once, so the server must ignore a repeated `id`. The record's names are what is stored.
 *
 * @example
 * const save = mutation(async (text: string, { id }) => {
 *   if (!text) throw Object.assign(new Error('Empty'), { status: 400 })
 * })
 * const box = outbox({ save }, 'my app')
 * await save('').catch(() => {})
 * console.log(getValue(box.failed).map(call => call.name)) // logs ["save"]
 * await box.clear()
 */
export function outbox<Mutations extends object>(
  mutations: Mutations,
  key: string | Stateful<string | undefined>,
  options: OutboxOptions = {},
): Outbox<Mutations> {
  const members = membersOf('outbox', mutations, ['mutation', 'mutations'], definitionOf)
  checkKeyAndOptions('outbox', key, options, 'migrate')
  if (options.retry !== undefined) checkRetryOptions('outbox', options.retry)
  for (const [name, definition] of members)
    if (definition._queue) throw new Error(`outbox: ${name} is in another outbox. Stop that one first`)
  const calls = new StoredCalls(new Map(members), key as string | Hub, options)
  const list = (read: (session: OutboxSession) => unknown[]) =>
    Object.assign(
      viewOf('outbox', [calls._revision], () => (calls._session ? read(calls._session) : []), []),
      { _outbox: calls },
    )
  const lists = {
    pending: list(session => Array.from(session._calls, call => call._describeWithName())),
    failed: list(session => [...session._failed.values()]),
  }
  return Object.assign(
    asHandle('outbox', calls, startPersister(calls, options.signal)),
    lists,
  ) as unknown as Outbox<Mutations>
}
