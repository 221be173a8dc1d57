import { Call, type Definition } from '../../query/changes/call'
import type { PendingCall } from '../../query/changes/types'
import type { StoredCall } from './storedCall'

/** What a call needs of the queue that it is in. */
export interface CallQueue {
  /** Whether its calls follow one another with no pause. */
  _isFlowing(): boolean
  _onCallChange(): void
  _discard(call: QueuedCall): void
}

export class QueuedCall extends Call {
  _namedView: (PendingCall<unknown> & { name: string }) | undefined = undefined

  constructor(
    readonly _queue: CallQueue,
    readonly _stored: StoredCall,
    /** The mutation's name today, which `migrate` may have changed. */
    readonly _name: string,
    definition: Definition,
    /** Makes a copy of the input, so that nobody's change to one reaches a later attempt. */
    readonly _copyInput: () => unknown,
  ) {
    super(definition, _copyInput(), _stored.id)
    // A failure is in the outbox's `failed`, so nobody has to take it.
    this._promise.catch(() => {})
  }

  override _isBusy(): boolean {
    return this._isSending || this._queue._isFlowing()
  }

  override _onChange(): void {
    this._namedView = undefined
    super._onChange()
    this._queue._onCallChange()
  }

  override _onDiscard(): void {
    if (!this._isOver) this._queue._discard(this)
  }

  _describeWithName(): PendingCall<unknown> {
    return (this._namedView ??= { ...this._describe(), name: this._name })
  }
}
