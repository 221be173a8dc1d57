// One call of a mutation, from its optimistic changes to its outcome.
import { checkFunction, reject } from '../../kernel/delivery/checks'
import { Source } from '../../kernel/delivery/shapes'
import { inTurn } from '../../kernel/delivery/turn'
import { safely } from '../../kernel/delivery/safely'
import type { Revision } from '../../state/derived/revision'
import { toTarget } from '../cache/targets'
import type { Change } from './layers'
import { type Edit, plan, Save } from './save'
import type { ChangeTarget, MutationOptions, PendingCall, SendContext } from './types'

/** Takes over the sending of calls: see offline/outbox. */
export interface Queue {
  /** Makes and queues a call. It throws if that cannot be done. */
  _accept(definition: Definition, input: unknown): Call
}

/** What `mutation` was given, and its calls that are not over. */
export interface Definition {
  readonly _send: (input: unknown, context: SendContext) => unknown
  readonly _optimistic: MutationOptions<unknown>['optimistic']
  readonly _calls: Set<Call>
  readonly _revision: Revision
  _queue: Queue | undefined
}

/** `randomUUID` is missing on a page with no HTTPS, and in React Native. */
export const newId = (): string =>
  globalThis.crypto?.randomUUID?.() ??
  [Date.now(), Math.random() * 2 ** 52, Math.random() * 2 ** 52]
    .map(part => Math.floor(part).toString(36))
    .join('-')

export const abortError = (message: string): Error =>
  Object.assign(new Error(message), { name: 'AbortError' })

function editsOf({ _optimistic: optimistic }: Definition, input: unknown, id: string): Edit[] {
  const edits: Edit[] = []
  let isOver = false
  const change = (target: unknown, change?: Change) => {
    if (isOver) throw new Error('mutation: change was called after optimistic had returned')
    if (change !== undefined) checkFunction('change', change)
    edits.push([toTarget('change', target), change])
  }
  optimistic?.(input, change as ChangeTarget, { id })
  isOver = true
  return edits
}

export class Call extends Save {
  _resolve!: (outcome: unknown) => void
  _reject!: (error: unknown) => void
  readonly _promise = new Promise((resolve, reject) => {
    this._resolve = resolve
    this._reject = reject
  })
  _isOver = false
  /** The error of the last attempt, while the call waits for the next. */
  _lastFailure: { error: unknown } | undefined = undefined
  /** Aborts the attempt that is out. */
  _abort: (() => void) | undefined = undefined
  /** What `pending` shows, until the call changes. */
  _view: PendingCall<unknown> | undefined = undefined

  constructor(
    readonly _definition: Definition,
    readonly _input: unknown,
    readonly _id: string,
  ) {
    super(false)
  }

  /** Shows the changes, and lists the call. If users' functions throw, so does this, and nothing has changed. */
  _show(beforeTelling: () => void): void {
    let planned!: ReturnType<typeof plan>
    inTurn(() => (planned = plan(editsOf(this._definition, this._input, this._id))))
    safely(() => {
      this._place(planned)
      this._definition._calls.add(this)
      beforeTelling()
      this._update('call')
    })
  }

  /** Has the entries and the lists of pending calls show the call as it is now. */
  _update(reason: string): void {
    this._onChange()
    this._tell(reason)
  }

  _onChange(): void {
    this._view = undefined
    this._definition._revision._advance()
  }

  _describe(): PendingCall<unknown> {
    return (this._view ??= {
      id: this._id,
      input: this._input,
      status: this._isSending ? 'sending' : 'waiting',
      ...this._lastFailure,
      discard: this._discard,
    })
  }

  /** Calls `send` once. Neither callback is called if the call is over by then. */
  _attempt(
    getInput: () => unknown,
    onSaved: (outcome: unknown) => void,
    onFailed: (error: unknown) => void,
  ): void {
    const { _send: send } = this._definition
    let controller: AbortController | undefined
    const context = {
      id: this._id,
      // Made only when it is read, since that costs more than all the rest of a call.
      get signal() {
        return (controller ??= new AbortController()).signal
      },
    }
    this._abort = () => (controller ??= new AbortController()).abort()
    const unlessOver = (callback: (result: unknown) => void) => (result: unknown) => {
      this._abort = undefined
      if (this._isOver) safely(() => this._undoLateWrites())
      else callback(result)
    }
    new Promise(resolve => {
      const result = send(getInput(), context)
      resolve(
        result instanceof Source
          ? reject('mutation', 'a promise from send, such as firstValue(emitter)', result)
          : result,
      )
    }).then(unlessOver(onSaved), unlessOver(onFailed))
  }

  /** Ends the call. `result` is its outcome if it was saved, and otherwise its error. */
  _finish(isSaved: boolean, result: unknown): void {
    this._isOver = true
    if (isSaved) this._resolve(result)
    else this._reject(result)
    safely(() => {
      this._definition._calls.delete(this)
      this._onChange()
      this._end(isSaved)
    })
  }

  /** Ends the call, with a rejection that nobody has to take. */
  _cancel(message: string): void {
    if (this._isOver) return
    this._promise.catch(() => {})
    this._finish(false, abortError(message))
    // A `send` that ignores its signal may still write its answer into the cache.
    if (this._abort && this._wasForgotten) this._watchWrites()
    this._abort?.()
  }

  _onDiscard(): void {
    this._cancel('mutation: the call was discarded')
  }

  readonly _discard = (): void => this._onDiscard()
}
